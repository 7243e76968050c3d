package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.dense.StoppableKernels;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.support.TraceText;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the interior-point method until a check proves a status, and keeps the best point. */
public final class Search {

  /** How far beyond the data's own sizes the first attempt starts. */
  private static final double FIRST_START = 10;

  /** A run that stalls early may have started below the optimum. */
  private static final double[] FURTHER_STARTS = {1e2, 1e4};

  /**
   * Where no Y is interior, x ends as large as it starts, and its rounding stalls the last steps.
   */
  private static final double[] NEARER_STARTS = {4, 2, 1e2};

  /** An objective this many times its natural size hints at a certificate. */
  private static final double DIVERGED = 1e3;

  private final DenseKernels kernels;
  private final Budget budget;
  private final Magnitudes sizes;
  private final List<Balance> forms;
  private final Certificates certificates;
  private @Nullable Residuals proven;
  private double bestError = Double.POSITIVE_INFINITY;

  /** The best value that any attempt has met at a feasible point. */
  private double leastObjective = Double.POSITIVE_INFINITY;

  private final Program problem;
  private final double tolerance;
  private final Optimality optimality;
  private final double[] x;
  private final double[][] dual;
  private double @Nullable [] ray;
  private double @Nullable [][] infeasibility;

  public Search(Program problem, DenseKernels kernels, Budget budget, double tolerance) {
    this.problem = problem;
    this.kernels = kernels;
    this.budget = budget;
    this.tolerance = tolerance;
    sizes = new Magnitudes(problem);
    forms = Balance.formsOf(problem);
    // Rows in different units inflate the size that the given data suggest for the objective.
    double objectiveUnit = Math.min(sizes.objectiveUnit(), forms.get(0).sizes.objectiveUnit());
    optimality = new Optimality(problem, sizes, objectiveUnit, kernels);
    certificates = new Certificates(problem, sizes, optimality);
    x = new double[problem.costs().length];
    dual = problem.zeroMatrix();
  }

  /** Searches once. The residuals of the best point are computed even after a stop. */
  public Finding run() {
    Status status;
    try {
      status = search();
    } catch (Stopped stopped) {
      status = Status.LIMIT_REACHED;
    }
    Residuals residuals = proven != null ? proven : optimality.check(x, dual);
    return new Finding(
        status,
        x,
        dual,
        residuals,
        optimality.objective,
        optimality.dualObjective,
        ray,
        infeasibility);
  }

  private Status search() {
    ray = certificates.looseVariable();
    for (Balance form : forms) {
      follow(form, FIRST_START);
      for (double start : bestError < Tolerances.NEARLY_SOLVED ? NEARER_STARTS : FURTHER_STARTS) {
        follow(form, start);
      }
    }
    if (proven != null) {
      return Status.OPTIMAL;
    }
    if (infeasibility != null) {
      return Status.INFEASIBLE;
    }
    boolean doubtful =
        sizes.largestCost > 0 && (ray != null || !(optimality.primalResidual(x) <= tolerance));
    return doubtful ? searchWithoutCosts() : Status.INACCURATE;
  }

  /** Without costs nothing pulls x away, or disturbs the equations of a certificate. */
  private Status searchWithoutCosts() {
    Program costless = new Program(new double[x.length], problem.blocks());
    Search plain = new Search(costless, kernels, budget, tolerance);
    Status found = plain.search();
    if (found == Status.INFEASIBLE) {
      infeasibility = plain.infeasibility;
      return found;
    }
    if (found == Status.OPTIMAL && ray != null) {
      System.arraycopy(plain.x, 0, x, 0, x.length);
      return Status.UNBOUNDED;
    }
    return Status.INACCURATE;
  }

  /**
   * One attempt, unless there is a proof already. Only its steps can be cut off, not the checks.
   */
  private void follow(Balance form, double start) {
    if (proven != null || infeasibility != null || ray != null) {
      return;
    }
    StoppableKernels stoppable = new StoppableKernels(kernels);
    stoppable.watch(budget);
    InteriorPoint method = new InteriorPoint(form, stoppable, budget);
    Stall stall = new Stall(tolerance);
    boolean moving = method.start(start);
    while (moving) {
      Residuals residuals = estimate(method);
      double[] allowed = allowedErrors(method.x);
      if (isOptimal(method, residuals, allowed)) {
        return;
      }
      keepIfBest(method, residuals);
      moving = !stall.isReached(residuals, optimality) && takesStep(method, residuals, allowed);
      if (findsCertificate(method, !moving)) {
        return;
      }
    }
  }

  private void keepIfBest(InteriorPoint method, Residuals residuals) {
    if (residuals.primal() == 0) {
      leastObjective = Math.min(leastObjective, Vectors.dot(problem.costs(), method.x));
    }
    if (residuals.largest() < bestError) {
      bestError = residuals.largest();
      keep(method.x, method.dual());
    }
  }

  /** Whether a step was possible. A refusal by the budget ends every attempt, not only this one. */
  private boolean takesStep(InteriorPoint method, Residuals residuals, double[] allowed) {
    if (!budget.allowsStep("interior point", residuals.largest())) {
      budget.poll();
    }
    return method.step(allowed, Tolerances.GAP_AIM * tolerance * optimality.gapScale);
  }

  /** The method's own residual R stands in for the eigenvalues of F(x). */
  private Residuals estimate(InteriorPoint method) {
    double primal = method.primalResidual();
    Residuals linear = optimality.checkEquations(method.x, method.dual());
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
      allowed[i] = Tolerances.HARMLESS_ERROR * tolerance * scale;
    }
    return allowed;
  }

  private boolean isOptimal(InteriorPoint method, Residuals estimate, double[] allowed) {
    if (sizes.largestCost == 0) {
      return accepts(method.x, problem.zeroMatrix());
    }
    if (!sizes.hasConstant) {
      return estimate.dual() <= tolerance && accepts(new double[x.length], method.dual());
    }
    if (estimate.dual() <= tolerance && estimate.gap() <= tolerance) {
      return accepts(method.x, method.dual());
    }
    return method.complementarity(0, 0) <= tolerance * optimality.gapScale
        && accepts(method.x, method.polishedDual(allowed));
  }

  private boolean accepts(double[] point, double[][] multiplier) {
    Residuals checked = optimality.check(point, multiplier);
    // A small error in the dual equations can hide a large one in the objective.
    boolean optimal =
        checked.largest() <= tolerance
            && optimality.objective <= leastObjective + tolerance * optimality.gapScale;
    if (optimal) {
      proven = checked;
      keep(point, multiplier);
    }
    return optimal;
  }

  private boolean findsCertificate(InteriorPoint method, boolean lastChance) {
    double diverged = DIVERGED * optimality.objectiveUnit;
    if (lastChance || sizes.largestCost == 0 || optimality.dualObjective > diverged) {
      infeasibility = certificates.infeasibility(method.dual());
    }
    if (infeasibility == null && (lastChance || optimality.objective < -diverged)) {
      ray = certificates.ray(method.x);
    }
    return infeasibility != null || ray != null;
  }

  private void keep(double[] point, double[][] multiplier) {
    System.arraycopy(point, 0, x, 0, x.length);
    for (int b = 0; b < dual.length; b++) {
      System.arraycopy(multiplier[b], 0, dual[b], 0, dual[b].length);
    }
  }
}
