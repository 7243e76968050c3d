package io.qpivot;

import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.reformulate.AbsoluteSearch;
import io.qpivot.internal.search.reformulate.FractionalMethod;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.AbsoluteVerifier;
import io.qpivot.internal.verify.FractionalVerifier;
import io.qpivot.internal.verify.Units;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.FractionalProblem;
import io.qpivot.model.Problem;
import io.qpivot.result.Curvature;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One solve of a problem that is not a quadratic program, through several that are. */
final class Reformulations {
  private final BiFunction<Problem, Budget, Solution> engine;
  private final double tolerance;
  private final Budget budget;
  private @Nullable Solution last;

  Reformulations(BiFunction<Problem, Budget, Solution> engine, Settings settings) {
    this.engine = engine;
    tolerance = settings.tolerance();
    budget = settings.startBudget();
  }

  Solution solve(AbsoluteProblem problem) {
    AbsoluteVerifier verifier = new AbsoluteVerifier(problem, this::unitsOf, tolerance);
    AbsoluteSearch search = new AbsoluteSearch(problem, verifier, this::solvePart, budget);
    Verdict verdict = search.solve();
    Curvature ofPieces = Objects.requireNonNull(last).curvature();
    boolean convex = ofPieces == Curvature.LINEAR || ofPieces == Curvature.CONVEX;
    return finish(
        problem.base(),
        verdict,
        convex && !search.hasConcaveTerm() ? Curvature.CONVEX : Curvature.NONCONVEX);
  }

  Solution solve(FractionalProblem problem) {
    FractionalVerifier verifier = new FractionalVerifier(problem, this::unitsOf, tolerance);
    Verdict verdict = new FractionalMethod(problem, verifier, this::solvePart, budget).solve();
    return finish(problem.base(), verdict, Curvature.QUASICONVEX);
  }

  private Units unitsOf(Problem problem) {
    return new ScaledProblem(problem, new ScaledMatrices(problem), tolerance);
  }

  private Verdict solvePart(Problem part) {
    last = engine.apply(part, budget);
    return last.verdict();
  }

  private Solution finish(Problem base, Verdict verdict, Curvature curvature) {
    Solution part = Objects.requireNonNull(last);
    Solution.Run run =
        new Solution.Run(curvature, part.method(), part.backend(), budget, OptionalDouble.empty());
    return new Solution(base, verdict, run, budget);
  }
}
