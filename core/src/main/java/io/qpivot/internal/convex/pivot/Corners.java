package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.verify.PathEnding;
import io.qpivot.internal.verify.PathVerifier;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.Direction;
import io.qpivot.model.Problem;
import java.util.Arrays;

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

  private final boolean limitsMove;
  final PathVerifier proof = new PathVerifier();

  /** Whether the receiver wants more corners. */
  boolean wanted = true;

  Corners(KktSystem kkt, Direction direction, CornerSink sink) {
    this.kkt = kkt;
    this.direction = direction;
    this.sink = sink;
    start = kkt.problem();

    Problem original = start.original();
    rates = start.withVectorsOf(ratesOf(original, direction));
    answers = new Answers(kkt.partition());
    startCosts = original.costs();
    costRates = rates.original().costs();

    limitsMove = anyMoves(rates.lower()) || anyMoves(rates.upper());
  }

  /** The problem whose costs and finite limits are a direction's rates. */
  static Problem ratesOf(Problem original, Direction direction) {
    Problem origin =
        original.toBuilder()
            .costs(new double[original.variableCount()])
            .bounds(atZero(original.lower()), atZero(original.upper()))
            .rowLimits(atZero(original.rowLower()), atZero(original.rowUpper()))
            .build();
    return direction.applyTo(origin, 1);
  }

  static boolean anyMoves(double[] limitRates) {
    return Arrays.stream(limitRates).anyMatch(rate -> rate != 0 && Double.isFinite(rate));
  }

  private static double[] atZero(double[] limits) {
    Arrays.setAll(limits, i -> Double.isFinite(limits[i]) ? 0 : limits[i]);
    return limits;
  }

  ScaledProblem problemAt(double parameter) {
    return start.withVectorsOf(direction.applyTo(start.original(), parameter));
  }

  /** Fit only to judge a point: the scaled costs stay those of the start. */
  private ScaledProblem judgeAt(double parameter) {
    if (limitsMove) {
      return problemAt(parameter);
    }
    double[] costs = new double[startCosts.length];
    for (int j = 0; j < costs.length; j++) {
      costs[j] = Vectors.sumOrZero(startCosts[j], parameter * costRates[j]);
    }
    return start.judgedBy(start.verifier().withCosts(costs));
  }

  /** Passes a corner on if it and its segment are optimal, and returns whether they are. */
  boolean offer(double parameter, KktPoint point) {
    ScaledProblem problem = judgeAt(parameter);
    Verdict verdict = answers.judgeCorner(problem, point);
    if (!proof.accept(parameter, problem.verifier(), verdict)) {
      return false;
    }
    wanted = sink.accept(parameter, verdict.evaluation());
    return true;
  }

  /** The ending if the solution moves on at these rates from the last corner. */
  PathEnding judgeRay(KktPoint ray) {
    return proof.endInRay(rates.verifier(), answers.judge(rates, ray));
  }
}
