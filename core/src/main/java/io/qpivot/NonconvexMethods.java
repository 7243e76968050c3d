package io.qpivot;

import io.qpivot.internal.assemble.Parts;
import io.qpivot.internal.convex.frankwolfe.FrankWolfeSolver;
import io.qpivot.internal.convex.frankwolfe.Mixture;
import io.qpivot.internal.prepare.classify.IndefiniteClass;
import io.qpivot.internal.prepare.scale.FarLimits;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.global.GlobalSolver;
import io.qpivot.internal.search.local.LocalSolver;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.NotConvex;
import io.qpivot.internal.verify.GlobalBound;
import io.qpivot.internal.verify.PartsVerifier;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Curvature;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/** One solve of a problem whose Hessian is not semidefinite: its class, and the method for it. */
final class NonconvexMethods {
  private final ScaledProblem scaled;
  private final Settings settings;
  private final DenseKernels kernels;
  private final Budget budget;
  private final ScaledProblem problem;
  private final Curvature curvature;
  private final BiFunction<Problem, Settings, Verdict> engine;

  private OptionalDouble frankWolfeGap = OptionalDouble.empty();

  /** Takes an engine that solves any problem within the budget. */
  NonconvexMethods(
      ScaledProblem scaled,
      Settings settings,
      DenseKernels kernels,
      Budget budget,
      BiFunction<Problem, Settings, Verdict> engine) {
    this.engine = engine;
    this.scaled = scaled;
    this.settings = settings;
    this.kernels = kernels;
    this.budget = budget;
    ScaledProblem balanced = ScaledProblem.indefinite(scaled.original(), settings.tolerance());
    curvature = IndefiniteClass.of(balanced, settings.convexityTolerance(), budget).curvature();
    problem = classified(balanced);
  }

  private ScaledProblem classified(ScaledProblem standIn) {
    return standIn.judgedBy(
        standIn
            .verifier()
            .knowing(curvature, settings.convexityTolerance(), true, budget)
            .withGap(settings.globalGap()));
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
            + " times its norm, at a unit diagonal. This task needs a convex problem; if that is rounding in the"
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

  private boolean searches() {
    return curvature == Curvature.NONCONVEX && settings.nonconvex() == Nonconvex.GLOBAL;
  }

  private Verdict pivot() {
    Parts parts = new Parts(problem.original());
    return parts.all().size() > 1
        ? solveApart(parts)
        : FarLimits.solve(problem, this::descend, budget);
  }

  /**
   * Alone, a part is measured on its own scale, and its search is not multiplied by the others'.
   */
  private Verdict solveApart(Parts parts) {
    List<Problem> problems = parts.problems();
    PartsVerifier verifier =
        new PartsVerifier(
            problem.original(), parts, scaled.verifier().withGap(settings.globalGap()));
    Settings local = settings.withNonconvex(Nonconvex.LOCAL);
    List<Verdict> verdicts =
        new ArrayList<>(problems.stream().map(part -> engine.apply(part, local)).toList());
    Verdict joined = verifier.join(verdicts, searches());
    double gap = settings.globalGap();
    // The second round is for objectives that cancel, so that the parts' gaps are too wide in sum.
    for (int round = 0; round < 2 && searches() && !joined.isConclusive() && gap > 0; round++) {
      for (int k = 0; k < problems.size() && !budget.isSpent(); k++) {
        if (!verdicts.get(k).isGlobal() || verdicts.get(k).bound() != null) {
          Verdict found = engine.apply(problems.get(k), settings.withGlobalGap(gap));
          verdicts.set(k, found.isGlobal() || found.bound() != null ? found : verdicts.get(k));
          if (found.ray() != null) {
            break;
          }
        }
      }
      joined = verifier.join(verdicts, true);
      GlobalBound bound = joined.bound();
      gap =
          bound != null && verdicts.stream().allMatch(Verdict::isGlobal)
              ? gap * gap / (2 * bound.gapAt(joined.evaluation().objective()))
              : 0;
    }
    return joined;
  }

  private Verdict descend(ScaledProblem standIn) {
    LocalSolver local =
        new LocalSolver(classified(standIn), kernels, settings.convexityTolerance());
    if (curvature == Curvature.QUASICONVEX) {
      return local.solveQuasiconvex(budget);
    }
    return searches() ? new GlobalSolver(local, problem, budget).solve() : local.solve(budget);
  }

  private Verdict frankWolfe(Method method) {
    boolean quasiconvex = curvature == Curvature.QUASICONVEX;
    LocalSolver local = new LocalSolver(problem, kernels, settings.convexityTolerance());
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
