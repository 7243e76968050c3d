package io.qpivot.semidefinite;

import io.qpivot.control.Budget;
import io.qpivot.control.TraceText;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.Vectors;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import org.jspecify.annotations.Nullable;

/** Runs the interior-point method until a check proves a status, and keeps the best point. */
final class Search {
  private static final int MOST_STEPS = 200;

  /** How far beyond the data's own sizes each attempt starts. */
  private static final double[] STARTS = {10, 1e2, 1e4};

  /** An objective this many times its natural size hints at a certificate. */
  private static final double DIVERGED = 1e3;

  private final DenseKernels kernels;
  private final Budget budget;
  private final Magnitudes sizes;
  private final Certificates certificates;
  private @Nullable Residuals proven;
  private double bestError = Double.POSITIVE_INFINITY;

  final SemidefiniteProblem problem;
  final double tolerance;
  final Optimality optimality;
  final double[] x;
  final double[][] dual;
  double @Nullable [] ray;
  double @Nullable [][] infeasibility;

  Search(SemidefiniteProblem problem, DenseKernels kernels, Budget budget, double tolerance) {
    this.problem = problem;
    this.kernels = kernels;
    this.budget = budget;
    this.tolerance = tolerance;
    sizes = new Magnitudes(problem);
    optimality = new Optimality(problem, sizes, kernels);
    certificates = new Certificates(problem, sizes, optimality);
    x = new double[problem.variableCount()];
    dual = problem.zeroMatrix();
  }

  Status run() {
    ray = certificates.looseVariable();
    for (int attempt = 0; attempt < STARTS.length && ray == null && !isStopped(); attempt++) {
      if (follow(STARTS[attempt])) {
        return Status.OPTIMAL;
      }
      if (infeasibility != null) {
        return Status.INFEASIBLE;
      }
    }
    if (sizes.largestCost > 0 && !isStopped() && (ray != null || !isFeasible(x))) {
      // Without costs nothing pulls x away, or disturbs the equations of a certificate.
      Search plain =
          new Search(
              new SemidefiniteProblem(new double[x.length], problem.blocks),
              kernels,
              budget,
              tolerance);
      Status found = plain.run();
      if (found == Status.INFEASIBLE) {
        infeasibility = plain.infeasibility;
        return found;
      }
      if (found == Status.OPTIMAL && ray != null) {
        System.arraycopy(plain.x, 0, x, 0, x.length);
        return Status.UNBOUNDED;
      }
    }
    return isStopped() ? Status.LIMIT_REACHED : Status.INACCURATE;
  }

  /** The residuals of the point that was kept, whose objectives {@link #optimality} then holds. */
  Residuals residuals() {
    return proven != null ? proven : optimality.check(x, dual);
  }

  /** Returns whether it found an optimum. */
  private boolean follow(double start) {
    InteriorPoint method = new InteriorPoint(problem, kernels, budget);
    Stall stall = new Stall(tolerance);
    boolean moving = method.start(sizes, start);
    for (int step = 0; moving; step++) {
      Residuals residuals = estimate(method);
      double[] allowed = allowedErrors(method.x);
      if (isOptimal(method, residuals, allowed)) {
        return true;
      }
      if (residuals.largest() < bestError) {
        bestError = residuals.largest();
        keep(method.x, method.dual);
      }
      moving =
          step < MOST_STEPS
              && !stall.isReached(residuals, optimality)
              && budget.allowsStep("interior point", residuals.largest())
              && method.step(allowed, 0.3 * tolerance * optimality.gapScale);
      if (!isStopped() && findsCertificate(method, !moving)) {
        break;
      }
    }
    return false;
  }

  /** The method's own residual R stands in for the eigenvalues of F(x). */
  private Residuals estimate(InteriorPoint method) {
    double primal = 0;
    for (Cone cone : method.cones) {
      if (!cone.feasible) {
        primal = Math.max(primal, Vectors.maxAbs(cone.length, cone.residual, 0) / sizes.slackUnit);
      }
    }
    Residuals linear = optimality.checkEquations(method.x, method.dual);
    if (budget.isTracing()) {
      budget.trace(
          String.join(
              ", ",
              "iteration " + budget.iterations(),
              "objective " + TraceText.number(optimality.objective),
              "dual objective " + TraceText.number(optimality.dualObjective),
              "residuals " + TraceText.vector(new double[] {primal, linear.dual(), linear.gap()})));
    }
    return new Residuals(primal, linear.dual(), linear.gap());
  }

  /** The error of each dual equation that harms neither the dual residual nor the gap. */
  private double[] allowedErrors(double[] point) {
    double[] allowed = new double[point.length];
    for (int i = 0; i < allowed.length; i++) {
      double scale = Math.min(optimality.dualScales[i], optimality.gapScale / Math.abs(point[i]));
      allowed[i] = 0.1 * tolerance * scale;
    }
    return allowed;
  }

  private boolean isOptimal(InteriorPoint method, Residuals estimate, double[] allowed) {
    if (sizes.largestCost == 0) {
      return accepts(method.x, problem.zeroMatrix());
    }
    if (!sizes.hasConstant) {
      return estimate.dual() <= tolerance && accepts(new double[x.length], method.dual);
    }
    if (estimate.dual() <= tolerance && estimate.gap() <= tolerance) {
      return accepts(method.x, method.dual);
    }
    return method.complementarity(0, 0) <= tolerance * optimality.gapScale
        && accepts(method.x, method.polishedDual(allowed));
  }

  private boolean accepts(double[] point, double[][] multiplier) {
    Residuals checked = optimality.check(point, multiplier);
    boolean optimal = checked.largest() <= tolerance;
    if (optimal) {
      proven = checked;
      keep(point, multiplier);
    }
    return optimal;
  }

  private boolean findsCertificate(InteriorPoint method, boolean lastChance) {
    double diverged = DIVERGED * sizes.slackUnit * sizes.dualUnit;
    if (lastChance || sizes.largestCost == 0 || optimality.dualObjective > diverged) {
      infeasibility = certificates.infeasibility(method.dual);
    }
    if (infeasibility == null && (lastChance || optimality.objective < -diverged)) {
      ray = certificates.ray(method.x);
    }
    return infeasibility != null || ray != null;
  }

  private boolean isFeasible(double[] point) {
    return optimality.primalResidual(point) <= tolerance;
  }

  private boolean isStopped() {
    return !budget.stopReason().isEmpty();
  }

  private void keep(double[] point, double[][] multiplier) {
    System.arraycopy(point, 0, x, 0, x.length);
    for (int b = 0; b < dual.length; b++) {
      System.arraycopy(multiplier[b], 0, dual[b], 0, dual[b].length);
    }
  }
}
