package io.qpivot.internal.search.reformulate;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.FarLimits;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Refusal;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.FractionalVerifier;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.FractionalProblem;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Solves a linear-fractional program: finds the denominator's sign, and then the best ratio f by
 * {@link CharnesCooper}. That makes entries of the limits, so it leaves the far ones out. Where it
 * ends at a ray or beyond such a limit, the linear programs with the costs q - f d take over
 * (Dinkelbach, 1967). Each finds a better ratio, or shows that there is none.
 *
 * @param engine solves linear programs within the budget
 */
public record FractionalMethod(
    FractionalProblem problem,
    FractionalVerifier verifier,
    Function<Problem, Verdict> engine,
    Budget budget) {
  private static final int MOST_LEVELS = 100;

  /** Returns the verdict on the user's own problem. */
  public Verdict solve() {
    for (int sign = 1; sign >= -1; sign -= 2) {
      budget.trace(sign > 0 ? "the least denominator" : "the greatest denominator");
      Verdict extreme = engine.apply(verifier.denominatorProgram(sign));
      double[] x = extreme.evaluation().x();
      if (extreme.status() == Status.INFEASIBLE) {
        return extreme;
      }
      if (!extreme.isConclusive()) {
        return verifier.unfinished(x, "the denominator's sign is not proven: " + extreme.message());
      }
      FractionalVerifier.Nearest nearest = verifier.judgeSign(extreme.evaluation(), sign);
      if (nearest != null) {
        return solveFrom(x, nearest);
      }
    }
    throw new Refusal(
        "the denominator reaches zero on the feasible set, where the ratio has no value;"
            + " add a constraint that keeps it positive or keeps it negative");
  }

  /** Takes the feasible point whose denominator is nearest to zero. */
  private Verdict solveFrom(double[] feasible, FractionalVerifier.Nearest nearest) {
    Problem base = problem.base();
    Problem near = FarLimits.dropFrom(new ScaledProblem(base, new ScaledMatrices(base), 1));
    CharnesCooper transformed =
        new CharnesCooper(
            new FractionalProblem(near, problem.denominator(), problem.denominatorConstant()),
            nearest.value);
    budget.trace("the linear program of Charnes and Cooper");
    Verdict linear = engine.apply(transformed.program);
    double[] ray = linear.ray();
    Verdict unbounded =
        ray == null
            ? null
            : verifier.judgeRay(feasible, Arrays.copyOf(ray, feasible.length), nearest);
    if (unbounded != null) {
      return unbounded;
    }
    Evaluation found = linear.evaluation();
    double[] x = linear.status() == Status.OPTIMAL ? transformed.point(found.x()) : null;
    if (x != null) {
      double[] duals = transformed.duals(found.rowDuals(), found.boundDuals());
      Verdict verdict =
          judge(
              x,
              Arrays.copyOfRange(duals, x.length, duals.length),
              Arrays.copyOf(duals, x.length),
              nearest);
      if (verdict.isConclusive()) {
        return verdict;
      }
    }
    return searchLevels(feasible, nearest);
  }

  private Verdict searchLevels(double[] feasible, FractionalVerifier.Nearest nearest) {
    int sense = problem.base().sense() == Sense.MINIMIZE ? 1 : -1;
    Verdict verdict = verifier.unfinished(feasible, "rounding errors kept the ratio from settling");
    double level = verifier.ratio(feasible);
    boolean ofRay = false;
    for (int round = 0;
        round < MOST_LEVELS && Double.isFinite(level) && !budget.isSpent();
        round++) {
      budget.trace("a point with the ratio " + TraceText.number(level));
      Verdict linear = engine.apply(verifier.levelProgram(level, nearest));
      Evaluation found = linear.evaluation();
      double[] ray = linear.ray();
      Verdict proof = ray == null ? null : verifier.judgeRay(feasible, ray, nearest);
      if (proof != null) {
        return proof;
      }
      if (ray == null) {
        verdict = judge(found.x(), found.rowDuals(), found.boundDuals(), nearest);
      }
      double next =
          ray == null
              ? verifier.ratio(found.x())
              : Vectors.dot(problem.base().costs(), ray) / Vectors.dot(problem.denominator(), ray);
      if (verdict.isConclusive() || !linear.isConclusive()) {
        return verdict;
      }
      if (!(sense * next < sense * level)) {
        return ofRay && ray == null ? unattained(verdict, level) : verdict;
      }
      level = next;
      ofRay = ray != null;
    }
    return verdict;
  }

  private Verdict unattained(Verdict best, double infimum) {
    return best.doubtedBecause(
        (problem.base().sense() == Sense.MINIMIZE ? "the infimum " : "the supremum ")
            + TraceText.number(infimum)
            + " is not attained: the ratio only tends to it as x grows without end");
  }

  /** Takes duals for the costs (q - f d)/nearest, and rescales them to the gradient at x. */
  private Verdict judge(
      double[] x, double[] rowDuals, double[] boundDuals, FractionalVerifier.Nearest nearest) {
    double factor = nearest.value / verifier.denominator(x);
    double level = verifier.levelBeyond(x);
    Evaluation beyond =
        verifier.isNear(x, nearest) || !Double.isFinite(level)
            ? null
            : engine.apply(verifier.levelProgram(level, nearest)).evaluation();
    return verifier.judgePoint(
        x,
        Arrays.stream(rowDuals).map(dual -> factor * dual).toArray(),
        Arrays.stream(boundDuals).map(dual -> factor * dual).toArray(),
        nearest,
        beyond);
  }
}
