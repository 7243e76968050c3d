package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.Direction;
import io.qpivot.model.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Verifies each corner of a path and the segment that leads to it, and passes it on. */
final class Corners {
  /**
   * The problem whose costs and finite limits are the path's rates. The rates of the solution along
   * a final ray are an optimum of it.
   */
  final ScaledProblem rates;

  private final KktSystem kkt;
  private final ScaledProblem start;
  private final Direction direction;
  private final CornerSink sink;
  private final Answers answers;
  private final double[] startCosts;
  private final double[] costRates;
  private final double[] costs;
  private final boolean limitsMove;
  private ScaledProblem lastProblem;
  private @Nullable Evaluation last;

  /** The parameter of the last corner, or 0 before the first. */
  double lastParameter;

  /** Whether the receiver wants more corners. */
  boolean wanted = true;

  Corners(KktSystem kkt, Direction direction, CornerSink sink) {
    this.kkt = kkt;
    this.direction = direction;
    this.sink = sink;
    start = kkt.problem();
    lastProblem = start;
    Problem original = start.original();
    Problem origin =
        original.toBuilder()
            .costs(new double[original.variableCount()])
            .bounds(atZero(original.lower()), atZero(original.upper()))
            .rowLimits(atZero(original.rowLower()), atZero(original.rowUpper()))
            .build();
    rates = start.withVectorsOf(direction.applyTo(origin, 1));
    answers = new Answers(kkt.partition());
    startCosts = original.costs();
    costRates = rates.original().costs();
    costs = new double[startCosts.length];
    limitsMove = anyMoves(rates.lower()) || anyMoves(rates.upper());
  }

  private static boolean anyMoves(double[] limitRates) {
    return Arrays.stream(limitRates).anyMatch(rate -> rate != 0 && Double.isFinite(rate));
  }

  private static double[] atZero(double[] limits) {
    Arrays.setAll(limits, i -> Double.isFinite(limits[i]) ? 0 : limits[i]);
    return limits;
  }

  ScaledProblem problemAt(double parameter) {
    return start.withVectorsOf(direction.applyTo(start.original(), parameter));
  }

  /** Fit only to judge a point, until the next call: the scaled costs stay those of the start. */
  private ScaledProblem judgeAt(double parameter) {
    if (limitsMove) {
      return problemAt(parameter);
    }
    for (int j = 0; j < costs.length; j++) {
      costs[j] = Vectors.sumOrZero(startCosts[j], parameter * costRates[j]);
    }
    return start.judgedBy(start.verifier().withCosts(costs));
  }

  /** Passes a corner on if it and its segment are optimal, and returns whether they are. */
  boolean offer(double parameter, KktPoint point) {
    ScaledProblem problem = judgeAt(parameter);
    Verdict verdict = answers.judgeCorner(problem, point);
    if (!verdict.isConclusive() || !joinsLast(problem, verdict.evaluation())) {
      return false;
    }
    last = verdict.evaluation();
    lastProblem = problem;
    lastParameter = parameter;
    wanted = sink.accept(parameter, last);
    return true;
  }

  /**
   * Returns the rates if the solution is optimal all along them from the last corner, else null.
   */
  @Nullable Evaluation judgeRay(KktPoint ray) {
    Verdict verdict = answers.judge(rates, ray);
    return verdict.isConclusive() && joinsLast(rates, verdict.evaluation())
        ? verdict.evaluation()
        : null;
  }

  private boolean joinsLast(ScaledProblem problem, Evaluation next) {
    return last == null
        || (problem.verifier().isComplementary(last, next)
            && lastProblem.verifier().isComplementary(next, last));
  }
}
