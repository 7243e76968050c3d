package io.qpivot;

import io.qpivot.internal.convex.frankwolfe.FrankWolfeSolver;
import io.qpivot.internal.convex.frankwolfe.Mixture;
import io.qpivot.internal.prepare.classify.IndefiniteClass;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.global.GlobalSolver;
import io.qpivot.internal.search.local.LocalSolver;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.NotConvex;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Curvature;
import java.util.Locale;
import java.util.OptionalDouble;

/** One solve of a problem whose Hessian is not semidefinite: its class, and the method for it. */
final class NonconvexMethods {
  private final ScaledProblem scaled;
  private final Settings settings;
  private final DenseKernels kernels;
  private final Budget budget;
  private final ScaledProblem problem;
  private final Curvature curvature;
  private final LocalSolver local;

  private OptionalDouble frankWolfeGap = OptionalDouble.empty();

  NonconvexMethods(ScaledProblem scaled, Settings settings, DenseKernels kernels, Budget budget) {
    this.scaled = scaled;
    this.settings = settings;
    this.kernels = kernels;
    this.budget = budget;
    ScaledProblem balanced = ScaledProblem.indefinite(scaled.original(), settings.tolerance());
    double flat = settings.convexityTolerance();
    curvature = IndefiniteClass.of(balanced, flat, budget).curvature();
    problem = balanced.judgedBy(balanced.verifier().knowing(curvature, flat, true, budget));
    local = new LocalSolver(problem, kernels, flat);
  }

  /** The error for callers that take semidefinite Hessians only. */
  static SolverException refusal(Problem problem, Settings settings) {
    String fault =
        problem.sense() == Sense.MINIMIZE
            ? "minimisation, and its Hessian has a negative"
            : "maximisation, and its Hessian has a positive";
    return new SolverException(
        ("the problem is nonconvex: it is a "
                + fault
                + " eigenvalue beyond "
                + settings.convexityTolerance())
            + " times its norm. This task needs a convex problem; if that is rounding in the"
            + " data, raise the convexity tolerance",
        new NotConvex());
  }

  Solution solve() {
    Method method = settings.method() == Method.AUTO ? Method.PIVOT : settings.method();
    boolean frankWolfe = method == Method.FRANK_WOLFE || method == Method.FRANK_WOLFE_CLASSICAL;
    if (method != Method.PIVOT && !(frankWolfe && curvature != Curvature.NONCONVEX)) {
      throw unsuitable(method);
    }
    Verdict verdict = problem.verifier().judgeLimits();
    if (verdict == null) {
      verdict = frankWolfe ? frankWolfe(method) : pivot();
    }
    Solution.Run run = new Solution.Run(curvature, method, kernels.name(), budget, frankWolfeGap);
    return new Solution(scaled.original(), verdict, run, budget);
  }

  private Verdict pivot() {
    if (curvature == Curvature.QUASICONVEX) {
      return local.solveQuasiconvex(budget);
    }
    if (curvature == Curvature.NONCONVEX && settings.nonconvex() == Nonconvex.GLOBAL) {
      return new GlobalSolver(local, budget).solve(settings.globalGap());
    }
    return local.solve(budget);
  }

  private Verdict frankWolfe(Method method) {
    boolean quasiconvex = curvature == Curvature.QUASICONVEX;
    FrankWolfeSolver steps =
        new FrankWolfeSolver(
            scaled.judgedBy(problem.verifier()), method != Method.FRANK_WOLFE, new Mixture());
    Verdict verdict =
        steps.solve(
            budget,
            quasiconvex,
            (face, values) -> {
              Verdict end = local.solveFrom(problem.fromUser(scaled.point(values)), budget);
              return quasiconvex && !end.isGlobal() ? local.solveQuasiconvex(budget) : end;
            });
    frankWolfeGap = steps.gap();
    return verdict;
  }

  private SolverException unsuitable(Method method) {
    String kind =
        switch (curvature) {
          case NONCONVEX -> "nonconvex; use the method auto or pivot";
          case QUASICONVEX -> "nonconvex, though quasiconvex; use the method auto or frank-wolfe";
          default -> "nonconvex off the null space of its equalities; use the method auto or pivot";
        };
    return new SolverException(
        "the method "
            + method.name().toLowerCase(Locale.ROOT).replace('_', '-')
            + (method == Method.SIMPLEX ? " needs a linear" : " needs a convex")
            + " objective, and this one is "
            + kind);
  }
}
