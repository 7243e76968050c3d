package io.qpivot.internal.convex.frankwolfe;

import io.qpivot.internal.convex.frankwolfe.Descent.Move;
import io.qpivot.internal.convex.simplex.Ending;
import io.qpivot.internal.convex.simplex.LinearOracle;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/**
 * Frank-Wolfe on a Hessian and a bounded set that are known only through two functions. There is
 * nothing to pivot on, so the steps go all the way. For a convex objective f(x) - f* is at most the
 * gap, which is recomputed from the vertices before anything is claimed.
 */
public final class OracleSolver {
  /**
   * The solve has stalled if the gap has not halved in this many steps, plus thrice those before.
   */
  private static final long PATIENCE = 20_000;

  /** An answer: the gap is that of x, and the message says why the status is not optimal. */
  public record Answer(Status status, String message, double[] x, double objective, double gap) {}

  private final Narrator narrator = new Narrator(UnaryOperator.identity(), 1, 0);
  private final double[] costs;
  private final Iterate iterate;
  private final Descent descent;

  /** Both functions read their first argument and fill their second. */
  public OracleSolver(
      BiConsumer<double[], double[]> hessian,
      double[] costs,
      BiConsumer<double[], double[]> oracle,
      Mixture mixture) {
    this.costs = costs;
    BiConsumer<double[], double[]> checkedOracle = checked("oracle", oracle, costs.length);
    iterate = new Iterate(checked("Hessian", hessian, costs.length), costs, costs.length);
    LinearOracle bounded =
        (gradient, noise, vertex, ray, budget) -> {
          checkedOracle.accept(gradient, vertex);
          return Ending.OPTIMAL;
        };
    descent = new Descent(iterate, bounded, mixture, true);
  }

  /** Gives a user's function a copy to read and zeros to write over, and checks what it wrote. */
  private static BiConsumer<double[], double[]> checked(
      String name, BiConsumer<double[], double[]> function, int length) {
    double[] copy = new double[length];
    double[] zeros = new double[length];
    return (input, output) -> {
      System.arraycopy(input, 0, copy, 0, length);
      System.arraycopy(zeros, 0, output, 0, length);
      function.accept(copy, output);
      if (Double.isNaN(Vectors.dot(length, output, 0, zeros, 0))) {
        throw new IllegalArgumentException("the " + name + " wrote an entry that is not finite");
      }
    };
  }

  /** Descends until the gap is within the tolerance, as a share of the objective's terms. */
  public Answer solve(boolean convex, double tolerance, double convexityTolerance, Budget budget) {
    descent.start(costs, budget);
    double halvedGap = Double.POSITIVE_INFINITY;
    long halvedAt = 0;
    while (budget.iterations() < PATIENCE + 4 * halvedAt) {
      Move move = descent.choose(budget);
      if (move == Move.TO_VERTEX || descent.gap() < halvedGap) {
        if (descent.gap() <= tolerance * descent.size()) {
          if (recomputedGap(budget) <= tolerance * descent.size()) {
            break;
          }
          move = Move.TO_VERTEX;
        }
        if (descent.gap() < halvedGap / 2) {
          halvedGap = descent.gap();
          halvedAt = budget.iterations();
        }
      }
      double step = descent.search();
      if (convex && iterate.curvesDown(convexityTolerance)) {
        recomputedGap(budget);
        return answer(Status.INACCURATE, "the objective was declared convex, but curves downward");
      }
      if (!budget.allowsStep("Frank-Wolfe", descent.gap())) {
        break;
      }
      narrator.step(descent, move, budget);
      descent.advance(step);
    }
    return judge(convex, tolerance, budget);
  }

  private double recomputedGap(Budget budget) {
    descent.recompute();
    return descent.measureGap(budget);
  }

  private Answer judge(boolean convex, double tolerance, Budget budget) {
    double gap = recomputedGap(budget);
    double allowed = tolerance * descent.size();
    narrator.end(descent, budget);
    if (!Double.isFinite(gap + allowed)) {
      return answer(Status.INACCURATE, "the objective overflows");
    }
    if (gap < -allowed) {
      return answer(
          Status.INACCURATE, "the oracle does not minimise: its earlier points are better");
    }
    if (gap > allowed) {
      StopReason stop = budget.stopReason();
      return stop == null
          ? answer(Status.INACCURATE, "the gap stopped falling above the tolerance")
          : answer(Status.LIMIT_REACHED, stop.message());
    }
    return convex
        ? answer(Status.OPTIMAL, "")
        : answer(
            Status.INACCURATE, "the point is stationary, but only convexity proves it optimal");
  }

  private Answer answer(Status status, String message) {
    return new Answer(status, message, iterate.x, iterate.objective(), Math.max(0, descent.gap()));
  }
}
