package io.qpivot;

import io.qpivot.internal.convex.WarmState;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.integer.IntegerSearch;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.NotConvex;
import io.qpivot.internal.verify.IntegerVerifier;
import io.qpivot.internal.verify.Units;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One solve of a problem with integer or semi-continuous variables, through its relaxations. */
final class IntegerSolve {
  private final BiFunction<Problem, Budget, Solution> engine;
  private final WarmState warm;
  private final Budget budget;
  private final Budget inner;
  private @Nullable Solution first;
  private @Nullable Verdict last;

  /** Takes an engine that refuses what is not convex. */
  IntegerSolve(BiFunction<Problem, Budget, Solution> engine, WarmState warm, Budget budget) {
    this.engine = engine;
    this.warm = warm;
    this.budget = budget;
    inner = budget.uncounted();
  }

  Solution solve(Problem problem, Settings settings) {
    Problem relaxed = problem.relaxed();
    Units units = new ScaledProblem(relaxed, new ScaledMatrices(relaxed), settings.tolerance());
    IntegerVerifier verifier =
        new IntegerVerifier(problem, units, settings.tolerance(), settings.integerGap());
    Verdict verdict = new IntegerSearch(problem, this::solveNode, verifier, budget).solve();
    Solution root = Objects.requireNonNull(first);
    Solution.Run run =
        new Solution.Run(
            root.curvature(), root.method(), root.backend(), budget, OptionalDouble.empty());
    return new Solution(problem, verdict, run, budget);
  }

  private Verdict solveNode(Problem node, @Nullable Verdict near) {
    if (near != null && !near.equals(last) && near.status() == Status.OPTIMAL) {
      warm.handOver(near);
    }
    try {
      Solution solution = engine.apply(node, inner);
      first = first == null ? solution : first;
      last = solution.verdict();
      return last;
    } catch (SolverException refusal) {
      if (refusal.getCause() instanceof NotConvex) {
        throw new SolverException(
            "integer and semi-continuous variables need a convex objective, and this one is nonconvex",
            new NotConvex());
      }
      throw refusal;
    }
  }
}
