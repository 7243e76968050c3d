package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.assemble.Expansion;
import io.qpivot.internal.assemble.Parts;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.PathEnding;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.internal.verify.Verifier;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Direction;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A second attempt at a path that rounding spoilt. The follower measures its errors against its
 * largest number, so here it works in natural units, and without the parts of the problem in which
 * nothing moves. Those are put back into each corner, which is then judged again.
 */
public final class RescaledPath {
  /** A larger Hessian may have a form that must not be multiplied out. */
  private static final int MOST_VARIABLES = 3000;

  private final Problem start;
  private final Direction direction;
  private final Evaluation first;
  private final double tolerance;

  /** By variable and then row, whether it is in a part that stands still. */
  private final BitSet still = new BitSet();

  private boolean refuted;

  /** Takes the optimum at the parameter 0. */
  public RescaledPath(Problem start, Direction direction, Evaluation first, double tolerance) {
    this.start = start;
    this.direction = direction;
    this.first = first;
    this.tolerance = tolerance;
  }

  /** Returns null unless the path is proven this time. */
  public @Nullable PathEnding trace(DenseKernels kernels, Budget budget, CornerSink sink) {
    if (start.variableCount() > MOST_VARIABLES) {
      return null;
    }
    findStillParts();
    Problem moving = withoutStillParts();
    PivotSolver solver = new PivotSolver(ScaledProblem.natural(moving, tolerance), kernels);
    ScaledProblem whole = ScaledProblem.natural(start, tolerance);
    try {
      if (solver.solve(budget, false).status() != Status.OPTIMAL) {
        return null;
      }
      PathEnding ending =
          solver.trace(
              moving,
              direction,
              budget,
              (parameter, corner) -> {
                Verdict verdict =
                    complete(
                        whole.withVectorsOf(direction.applyTo(start, parameter)).verifier(),
                        corner);
                refuted = !verdict.isConclusive();
                return !refuted && sink.accept(parameter, verdict.evaluation());
              });
      return ending.status() == Status.OPTIMAL && !refuted ? ending : null;
    } catch (Stopped stopped) {
      return null;
    }
  }

  private void findStillParts() {
    Problem rates = Corners.ratesOf(start, direction);
    List<double[]> ofVariables = List.of(rates.costs(), rates.lower(), rates.upper());
    List<double[]> ofRows = List.of(rates.rowLower(), rates.rowUpper());
    for (Parts.Part part : new Parts(start).all()) {
      if (ofVariables.stream().noneMatch(all -> Corners.anyMoves(Parts.pick(all, part.variables())))
          && ofRows.stream().noneMatch(all -> Corners.anyMoves(Parts.pick(all, part.rows())))) {
        Arrays.stream(part.variables()).forEach(still::set);
        Arrays.stream(part.rows()).forEach(i -> still.set(start.variableCount() + i));
      }
    }
  }

  /** Their variables are fixed at zero, and have no terms. */
  private Problem withoutStillParts() {
    int n = start.variableCount();
    double[] kept = new double[n];
    Arrays.setAll(kept, j -> still.get(j) ? 0 : 1);
    return start.toBuilder()
        .hessian(
            Hessian.of(Storage.wrap(Expansion.of(Storage.of(start.hessian())).scaled(kept, kept))))
        .costs(merged(start.costs(), 0, j -> 0))
        .bounds(merged(start.lower(), 0, j -> 0), merged(start.upper(), 0, j -> 0))
        .rowLimits(
            merged(start.rowLower(), n, i -> Double.NEGATIVE_INFINITY),
            merged(start.rowUpper(), n, i -> Double.POSITIVE_INFINITY))
        .build();
  }

  private Verdict complete(Verifier verifier, Evaluation corner) {
    return verifier.judgePoint(
        merged(corner.x(), 0, j -> first.x()[j]),
        merged(corner.rowDuals(), start.variableCount(), i -> first.rowDuals()[i]),
        merged(corner.boundDuals(), 0, j -> first.boundDuals()[j]));
  }

  private double[] merged(double[] moving, int offset, IntToDoubleFunction ofStill) {
    return IntStream.range(0, moving.length)
        .mapToDouble(k -> still.get(offset + k) ? ofStill.applyAsDouble(k) : moving[k])
        .toArray();
  }
}
