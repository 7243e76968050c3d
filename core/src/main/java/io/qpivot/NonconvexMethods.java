package io.qpivot;

import io.qpivot.internal.convex.frankwolfe.FrankWolfeSolver;
import io.qpivot.internal.convex.frankwolfe.Mixture;
import io.qpivot.internal.prepare.classify.IndefiniteClass;
import io.qpivot.internal.prepare.scale.IndefiniteProblem;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.global.GlobalSolver;
import io.qpivot.internal.search.local.LocalSolver;
import io.qpivot.internal.search.local.MartosStart;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.NotConvex;
import io.qpivot.internal.verify.GlobalBound;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.internal.verify.Verifier;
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
  private final IndefiniteProblem problem;
  private final Curvature curvature;
  private final Verifier verifier;
  private OptionalDouble frankWolfeGap = OptionalDouble.empty();

  NonconvexMethods(ScaledProblem scaled, Settings settings, DenseKernels kernels, Budget budget) {
    this.scaled = scaled;
    this.settings = settings;
    this.kernels = kernels;
    this.budget = budget;
    problem = new IndefiniteProblem(scaled.original());
    curvature = IndefiniteClass.of(problem, settings.convexityTolerance()).curvature();
    verifier =
        new Verifier(scaled.original(), problem, settings.tolerance())
            .knowing(curvature, settings.convexityTolerance(), budget::isSpent);
  }

  /** The error for callers that take semidefinite Hessians only. */
  static SolverException refusal(Problem problem, Settings settings) {
    return new SolverException(
        "the problem is nonconvex: it is a "
            + (problem.sense() == Sense.MINIMIZE
                ? "minimisation, and its Hessian has a negative"
                : "maximisation, and its Hessian has a positive")
            + " eigenvalue beyond "
            + settings.convexityTolerance()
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
    Verdict verdict = verifier.judgeLimits();
    if (verdict == null) {
      verdict = frankWolfe ? frankWolfe(method) : pivot();
    }
    return new Solution(
        scaled.original(),
        verdict.stoppedBy(budget.stopReason()),
        new Solution.Run(
            curvature,
            method,
            kernels.name(),
            budget.iterations(),
            budget.seconds(),
            frankWolfeGap));
  }

  private Verdict pivot() {
    if (curvature == Curvature.QUASICONVEX) {
      return fromMartosStart();
    }
    if (curvature == Curvature.NONCONVEX && settings.nonconvex() == Nonconvex.GLOBAL) {
      return new GlobalSolver(problem, verifier, kernels, settings.convexityTolerance())
          .solve(settings.globalGap(), budget);
    }
    return descendFrom(new double[problem.variables]);
  }

  private Verdict frankWolfe(Method method) {
    boolean quasiconvex = curvature == Curvature.QUASICONVEX;
    FrankWolfeSolver steps =
        new FrankWolfeSolver(
            scaled.judgedBy(verifier), method != Method.FRANK_WOLFE, new Mixture());
    Verdict verdict =
        steps.solve(
            budget,
            quasiconvex,
            (face, values) -> {
              Verdict end = descendFrom(scaled.point(values));
              return quasiconvex && !end.isGlobal() ? fromMartosStart() : end;
            });
    frankWolfeGap = steps.gap();
    return verdict;
  }

  private Verdict fromMartosStart() {
    MartosStart start = MartosStart.of(problem, kernels, budget);
    Verdict verdict = descendFrom(start.x());
    return start.isConstant() && !verdict.isGlobal()
        ? verifier.judgeBound(
            verdict,
            new GlobalBound(
                scaled.original().constant(), Math.min(1, 1 / Math.abs(problem.weight()))),
            settings.tolerance(),
            verdict.message())
        : verdict;
  }

  private Verdict descendFrom(double[] start) {
    return new LocalSolver(problem, verifier, kernels, settings.convexityTolerance())
        .solveFrom(start, budget);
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
