package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockProgram;
import io.qpivot.internal.linalg.block.Part;
import io.qpivot.internal.linalg.dense.StoppableKernels;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.support.Watch;
import io.qpivot.internal.verify.conic.Conditions;
import io.qpivot.internal.verify.conic.ConicVerdict;
import io.qpivot.internal.verify.conic.ConicVerifier;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs the interior-point method on a program in one piece until the verifier proves a status, and
 * keeps the best point.
 */
final class Search {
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

  private final BlockProgram problem;
  private final DenseKernels kernels;
  private final Budget budget;
  private final double tolerance;
  private final ConicVerifier verifier;
  private final boolean hasCosts;

  /** The best iterate, by the method's own measure. */
  private double[] x;

  private double[][] dual;
  private double bestError = Double.POSITIVE_INFINITY;

  /** The best value that any attempt has met at a feasible point. */
  private double leastObjective = Double.POSITIVE_INFINITY;

  /** A point whose residuals are within the tolerance. */
  private @Nullable ConicVerdict settled;

  private double @Nullable [] ray;
  private double @Nullable [][] conflict;

  Search(BlockProgram problem, DenseKernels kernels, Budget budget, double tolerance) {
    this.problem = problem;
    this.kernels = kernels;
    this.budget = budget;
    this.tolerance = tolerance;
    verifier = new ConicVerifier(problem, kernels, budget, tolerance);
    hasCosts = Vectors.maxAbs(problem.costs()) > 0;
    x = new double[problem.costs().length];
    dual = problem.zeroMatrix();
  }

  /** Searches once. */
  ConicVerdict run() {
    try {
      search();
    } catch (Stopped stopped) {
      // What was found so far is judged.
    }
    if (conflict != null) {
      return verifier.judgeConflict(x, dual, conflict);
    }
    if (ray != null) {
      return verifier.judgeRay(x, dual, ray);
    }
    if (settled != null) {
      return settled;
    }
    ConicVerdict best = verifier.judgePoint(x, dual);
    return best.status() == Status.OPTIMAL
        ? best.doubtedBecause("the residuals are small, but the steps did not settle at this point")
        : best;
  }

  private void search() {
    if (hasCosts && problem.blocks().isEmpty()) {
      ray = new double[] {-1 / problem.costs()[0]};
      return;
    }
    ConicVerdict origin = hasCosts ? null : verifier.judgePoint(x, dual);
    if (origin != null && origin.status() == Status.OPTIMAL) {
      settled = origin;
      return;
    }
    RowFit fit = new RowFit(problem, new Watch(budget));
    double[][] farness = fit.farness();
    if (Arrays.stream(farness).anyMatch(rows -> Vectors.maxAbs(rows) > 0)) {
      relax(Part.unmarked(problem, farness));
    }
    for (Balance form : Balance.formsOf(problem, fit.logs, farness)) {
      double before = bestError;
      follow(form, FIRST_START);
      for (double start :
          bestError < Math.min(before, Tolerances.NEARLY_SOLVED) ? NEARER_STARTS : FURTHER_STARTS) {
        follow(form, start);
      }
    }
    if (hasCosts
        && conflict == null
        && settled == null
        && (ray != null || verifier.judgePoint(x, dual).point().residuals().primal() > tolerance)) {
      searchWithoutCosts();
    }
  }

  /** Far limits act as none if the answer without them holds with them. */
  private void relax(Part near) {
    ConicVerdict relaxed = ConicSolver.solve(near.program, kernels, budget, tolerance);
    x = relaxed.point().x();
    near.place(relaxed.point().dual(), dual);
    double[][] proof = relaxed.conflict();
    if (proof != null) {
      conflict = problem.zeroMatrix();
      near.place(proof, conflict);
    } else if (relaxed.status() == Status.OPTIMAL) {
      ConicVerdict whole = verifier.judgePoint(x, dual);
      settled = whole.status() == Status.OPTIMAL ? whole : null;
    }
    budget.poll();
  }

  /** Without costs nothing pulls x away, or disturbs the equations of a certificate. */
  private void searchWithoutCosts() {
    double strict = Math.min(tolerance, ConicSolver.DEFAULT_TOLERANCE);
    ConicVerdict plain = new Search(problem.withoutCosts(), kernels, budget, strict).run();
    conflict = plain.conflict();
    x = ray != null ? plain.point().x() : x;
  }

  /** One attempt, unless there is an answer already. */
  private void follow(Balance form, double start) {
    if (settled != null || conflict != null || ray != null) {
      return;
    }
    StoppableKernels stoppable = new StoppableKernels(kernels);
    stoppable.watch(budget);
    InteriorPoint method = new InteriorPoint(form, stoppable, budget);
    Stall stall = new Stall();

    boolean moving = method.start(start);
    while (moving) {
      Conditions conditions = new Conditions(form.problem, method.x, method.dual);
      Residuals estimate = estimate(method, form.sizes, conditions);
      double[] allowed = allowedErrors(method.x, conditions);
      keepIfBest(form, method, estimate, conditions.objective);
      if (isNear(form, estimate) && isOptimal(form, method, conditions, allowed)) {
        return;
      }
      moving =
          !stall.isReached(estimate, conditions)
              && takesStep(method, estimate, conditions, allowed);
      if (findsCertificate(form, method, conditions, !moving)) {
        return;
      }
    }
  }

  private void keepIfBest(
      Balance form, InteriorPoint method, Residuals estimate, double objective) {
    if (estimate.primal() == 0) {
      leastObjective = Math.min(leastObjective, objective);
    }
    if (estimate.largest() < bestError) {
      bestError = estimate.largest();
      x = method.x.clone();
      dual = form.restore(method.dual);
    }
  }

  /** Whether a step was possible. A refusal by the budget ends every attempt, not only this one. */
  private boolean takesStep(
      InteriorPoint method, Residuals estimate, Conditions conditions, double[] allowed) {
    if (!budget.allowsStep("interior point", estimate.largest())) {
      budget.poll();
    }
    return method.step(allowed, Tolerances.GAP_AIM * tolerance * conditions.gapSize);
  }

  /**
   * Measures progress against the form's own sizes, since the verifier's shares stay large where
   * noise is yet to be cleaned off. The method's residual R stands in for the eigenvalues of F(x).
   */
  private Residuals estimate(InteriorPoint method, Magnitudes sizes, Conditions conditions) {
    double equations = 0;
    for (int i = 0; i < x.length; i++) {
      equations =
          Math.max(equations, Math.abs(conditions.errors[i]) / (sizes.norms[i] * sizes.dualUnit));
    }
    double gap =
        conditions.gap
            / Math.max(conditions.gapSize, Tolerances.LEAST_OBJECTIVE * sizes.objectiveUnit());
    double primal = method.primalResidual();
    if (budget.isTracing()) {
      budget.trace(
          String.join(
              ", ",
              "iteration " + budget.iterations(),
              "objective " + TraceText.number(conditions.objective),
              "dual objective " + TraceText.number(conditions.dualObjective),
              "residuals " + TraceText.vector(new double[] {primal, equations, gap})));
    }
    return new Residuals(primal, equations, gap);
  }

  /** The error of each dual equation that harms neither the dual residual nor the gap. */
  private double[] allowedErrors(double[] point, Conditions conditions) {
    double[] allowed = new double[point.length];
    for (int i = 0; i < allowed.length; i++) {
      double reach =
          point[i] == 0 || conditions.gapSize == 0
              ? Double.POSITIVE_INFINITY
              : conditions.gapSize / Math.abs(point[i]);
      allowed[i] = Tolerances.HARMLESS_ERROR * tolerance * Math.min(conditions.sizes[i], reach);
    }
    return allowed;
  }

  /** An iterate that has drifted far enough loses any error in the rounding of its terms. */
  private boolean isNear(Balance form, Residuals estimate) {
    return (!hasCosts || estimate.dual() < Tolerances.NEARLY_SOLVED)
        && (!form.sizes.hasConstant || estimate.primal() < Tolerances.NEARLY_SOLVED);
  }

  private boolean isOptimal(
      Balance form, InteriorPoint method, Conditions conditions, double[] allowed) {
    if (!hasCosts) {
      return accepts(form, method.x, problem.zeroMatrix());
    }
    double[] point = form.sizes.hasConstant ? method.x : new double[x.length];
    double left = Math.min(conditions.gap, method.complementarity(0, 0)) / tolerance;
    if (form.sizes.hasConstant && left > Math.max(conditions.gapSize, form.sizes.objectiveUnit())) {
      return false;
    }
    return accepts(form, point, method.dual)
        || accepts(
            form, new Cleaning(form.problem, point, method.dual, tolerance).withoutObjectives())
        || (method.complementarity(0, 0) <= tolerance * conditions.gapSize
            && accepts(form, point, method.polishedDual(allowed)));
  }

  private boolean accepts(Balance form, double[] point, double[][] multiplier) {
    return accepts(form, new Cleaning(form.problem, point, multiplier, tolerance));
  }

  private boolean accepts(Balance form, Cleaning clean) {
    if (!clean.settle() || isBeaten(new Conditions(form.problem, clean.x, clean.dual))) {
      return false;
    }
    ConicVerdict verdict = verifier.judgePoint(clean.x.clone(), form.restore(clean.dual));
    if (verdict.point().residuals().largest() > tolerance) {
      return false;
    }
    settled = verdict;
    return verdict.status() == Status.OPTIMAL || (clean.clearRunaways() && accepts(form, clean));
  }

  /** A small error in the dual equations can hide a large one in the objective. */
  private boolean isBeaten(Conditions conditions) {
    return conditions.objective > leastObjective + tolerance * conditions.gapSize;
  }

  private boolean findsCertificate(
      Balance form, InteriorPoint method, Conditions conditions, boolean lastChance) {
    Certificates certificates = new Certificates(form, verifier);
    double diverged = DIVERGED * form.sizes.objectiveUnit();
    boolean dualDiverged = !hasCosts || conditions.dualObjective > diverged;
    boolean pointDiverged = conditions.objective < -diverged;
    if (lastChance || dualDiverged) {
      conflict = certificates.conflict(method.dual, null);
    }
    if (conflict == null && (lastChance || pointDiverged)) {
      ray = certificates.ray(method.x, null);
    }
    if (lastChance && conflict == null && ray == null) {
      conflict = dualDiverged ? certificates.conflict(method.dual, method.repair()) : null;
      ray = conflict == null && pointDiverged ? certificates.ray(method.x, method.repair()) : null;
    }
    return conflict != null || ray != null;
  }
}
