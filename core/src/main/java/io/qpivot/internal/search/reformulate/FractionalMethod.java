package io.qpivot.internal.search.reformulate;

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
 * {@link CharnesCooper}. An optimum with t = 0 is a ray along which the ratio tends to f. The
 * linear program with the costs q - f d then finds a point at f, or shows that there is none.
 *
 * @param engine solves linear programs within the budget
 */
public record FractionalMethod(
    FractionalProblem problem,
    FractionalVerifier verifier,
    Function<Problem, Verdict> engine,
    Budget budget) {

  /** Returns the verdict on the user's own problem. */
  public Verdict solve() {
    for (int sign = 1; sign >= -1; sign -= 2) {
      budget.trace(sign > 0 ? "the least denominator" : "the greatest denominator");
      Verdict extreme = engine.apply(denominatorProgram(sign));
      double[] x = extreme.evaluation().x();
      if (extreme.status() == Status.INFEASIBLE) {
        return extreme;
      }
      if (!extreme.isConclusive()) {
        return unproven(x, "the denominator's sign is not proven: " + extreme.message());
      }
      if (extreme.status() == Status.OPTIMAL && verifier.hasSign(x, sign)) {
        return solveFrom(x);
      }
    }
    throw new Refusal(
        "the denominator reaches zero on the feasible set, where the ratio has no value;"
            + " add a constraint that keeps it positive or keeps it negative");
  }

  private Problem denominatorProgram(int sign) {
    return problem.base().toBuilder()
        .sense(sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE)
        .costs(problem.denominator())
        .constant(problem.denominatorConstant())
        .build();
  }

  /** Takes the feasible point whose denominator is nearest to zero. */
  private Verdict solveFrom(double[] feasible) {
    double nearest = verifier.denominator(feasible);
    CharnesCooper transformed = new CharnesCooper(problem, nearest);
    budget.trace("the linear program of Charnes and Cooper");
    Verdict linear = engine.apply(transformed.program);
    double[] ray = linear.ray();
    Verdict unbounded =
        ray == null ? null : verifier.judgeRay(feasible, Arrays.copyOf(ray, feasible.length));
    if (unbounded != null) {
      return unbounded;
    }
    if (linear.status() != Status.OPTIMAL) {
      return unproven(feasible, "rounding errors kept the transformed program from being solved");
    }
    Evaluation found = linear.evaluation();
    double[] x = transformed.point(found.x());
    if (x != null) {
      double[] duals = transformed.duals(found.rowDuals(), found.boundDuals());
      double[] rowDuals = Arrays.copyOfRange(duals, x.length, duals.length);
      Verdict verdict =
          judge(x, rowDuals, Arrays.copyOf(duals, x.length), nearest, found.objective());
      if (verdict.isConclusive()) {
        return verdict;
      }
    }
    return searchLevel(found.objective(), nearest, x == null);
  }

  private Verdict searchLevel(double infimum, double nearest, boolean alongRay) {
    budget.trace("a point with the ratio " + TraceText.number(infimum));
    Verdict level =
        engine.apply(problem.base().toBuilder().costs(verifier.costsAt(infimum, nearest)).build());
    Evaluation found = level.evaluation();
    Verdict verdict = judge(found.x(), found.rowDuals(), found.boundDuals(), nearest, infimum);
    if (verdict.isConclusive() || !alongRay || level.status() != Status.OPTIMAL) {
      return verdict;
    }
    return verdict.doubtedBecause(
        (problem.base().sense() == Sense.MINIMIZE ? "the infimum " : "the supremum ")
            + TraceText.number(infimum)
            + " is not attained: the ratio only tends to it as x grows without end");
  }

  /** Takes duals for the costs (q - f d)/nearest, and rescales them to the gradient at x. */
  private Verdict judge(
      double[] x, double[] rowDuals, double[] boundDuals, double nearest, double infimum) {
    double factor = nearest / verifier.denominator(x);
    return verifier.judgePoint(
        x,
        Arrays.stream(rowDuals).map(dual -> factor * dual).toArray(),
        Arrays.stream(boundDuals).map(dual -> factor * dual).toArray(),
        infimum);
  }

  private Verdict unproven(double[] x, String reason) {
    return verifier
        .judgePoint(x, new double[problem.base().rowCount()], new double[x.length], Double.NaN)
        .doubtedBecause(reason);
  }
}
