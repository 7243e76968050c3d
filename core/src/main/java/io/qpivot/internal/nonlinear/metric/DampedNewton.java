package io.qpivot.internal.nonlinear.metric;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.nonlinear.sqp.Linearisation;
import io.qpivot.internal.nonlinear.sqp.Quadratic;
import io.qpivot.internal.nonlinear.sqp.Step;
import io.qpivot.internal.support.Backtrack;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.smooth.Reason;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method for equations. The step is the shortest that meets the linearised equations, and
 * is halved until the sum of squared residuals falls. Where the Jacobian is singular, or halving
 * does not help, Levenberg and Marquardt's step takes its place.
 */
public record DampedNewton(Gauge gauge, Workshop workshop) {
  private static final int MOST_STEPS = 1000;
  private static final int MOST_HALVINGS = 30;

  /** Whether a program is a system of equations: a constant objective, and only equalities. */
  public static boolean suits(Program program) {
    return program.hasConstantObjective()
        && !program.rows().isEmpty()
        && program.rows().stream().allMatch(row -> row.lower() == row.upper());
  }

  /** Iterates until the equations hold, and once more. */
  public Ending run(Point start) {
    double[] none = new double[start.rows().size()];
    Candidate candidate = gauge.measure(start, none);
    try {
      for (int count = 0; count < MOST_STEPS; count++) {
        Point point = candidate.point();
        boolean solved = workshop.accepts(candidate);
        if (candidate.meets(Tolerances.EXACT_EQUATIONS)
            || !workshop.allowsStep("newton", candidate)) {
          break;
        }
        Point next = damp(point, new Linearisation(point).shortestStep(workshop));
        next = next == point && !solved ? damp(point, marquardtStep(point)) : next;
        Candidate after = gauge.measure(next, none);
        candidate = solved && !workshop.accepts(after) ? candidate : after;
        if (solved || next == point) {
          break;
        }
      }
    } catch (Stopped stopped) {
      return new Ending(candidate, Reason.STOPPED);
    }
    return new Ending(candidate, workshop.accepts(candidate) ? Reason.STATIONARY : Reason.STALLED);
  }

  private @Nullable Step marquardtStep(Point point) {
    int n = point.x().length;
    Quadratic model = Quadratic.diagonal(j -> 0, new double[n]);
    for (int i = 0; i < point.rows().size(); i++) {
      double[] gradient = point.rows().get(i).gradient(n);
      double residual = point.rows().get(i).value() - point.program().rows().get(i).lower();
      Vectors.addScaled(n, residual, gradient, 0, model.costs(), 0);
      workshop
          .kernels()
          .addProduct(true, n, n, 1, 1, gradient, 0, 1, gradient, 0, 1, model.matrix(), 0, n);
    }
    for (int j = 0; j < n; j++) {
      model.matrix()[j * (n + 1)] *= 1 + Tolerances.MARQUARDT_DAMPING;
      model.matrix()[j * (n + 1)] +=
          Tolerances.MARQUARDT_DAMPING * squares(point) / point.unit(j) / point.unit(j);
    }
    Program box = point.program();
    Program free = new Program(1, box.objective(), List.of(), box.lower(), box.upper());
    return new Linearisation(Point.of(free, point.x())).minimise(model, workshop);
  }

  /** The point itself if no share of the step helps. */
  private static Point damp(Point point, @Nullable Step step) {
    BiPredicate<Double, Point> helps =
        (share, trial) ->
            trial.isFinite()
                && squares(trial)
                    < (1 - Tolerances.SUFFICIENT_RESIDUAL_FALL * share) * squares(point);
    return step == null
        ? point
        : Backtrack.from(point, 1, MOST_HALVINGS, share -> point.moved(share, step.d()), helps)
            .trial();
  }

  private static double squares(Point point) {
    return IntStream.range(0, point.rows().size())
        .mapToDouble(i -> point.violation(i) * point.violation(i))
        .sum();
  }
}
