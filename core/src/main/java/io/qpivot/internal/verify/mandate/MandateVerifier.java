package io.qpivot.internal.verify.mandate;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Charges;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Optimum;
import io.qpivot.internal.mandate.Target;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives every portfolio its status. It reads the mandate, the claimed weights and their
 * multipliers, and nothing else that a method computed. Each constraint and each asset's slope is
 * judged by its own terms, so neither units nor limits that do not bind change a ruling.
 *
 * <p>Weights that minimise risk^2 / 2 - lambda return are efficient, and each goal adds one
 * equation between their risk, return and lambda. The top of the frontier has a proof of its own:
 * multipliers, called rates here, with which the weights maximise the return alone.
 */
public final class MandateVerifier {
  private static final String DOUBT = "rounding errors kept the portfolio from passing its check";

  private final Terms terms;
  private final Target goal;
  private final double tolerance;

  public MandateVerifier(Terms terms, Target goal, double tolerance) {
    this.terms = terms;
    this.goal = goal;
    this.tolerance = tolerance;
  }

  /**
   * Returns OPTIMAL if the weights are efficient and meet the goal. At an end of the frontier, the
   * goal may instead be proved INFEASIBLE, or its ratio UNBOUNDED.
   *
   * @param rates null unless the weights are said to have the greatest return
   * @param remark goes with a proven status
   */
  public Ruling judge(Optimum claim, double @Nullable [] rates, String remark) {
    for (double cut : Rounding.CUTS) {
      Ruling.Proof proof = prove(claim, 1, true, cut);
      if (proof == null) {
        continue;
      }
      Status status = statusOf(proof, rates != null && isTop(proof.figures(), rates));
      if (status != null) {
        return Ruling.of(status, remark, status == Status.INFEASIBLE ? null : proof)
            .withSurplus(surplus(proof.figures()) > 0);
      }
    }
    return Ruling.unfinished(DOUBT, null);
  }

  /** Whether the weights are efficient, and the rates show that none have a greater return. */
  public boolean isTop(Optimum claim, double[] rates) {
    return Arrays.stream(Rounding.CUTS)
        .mapToObj(cut -> prove(claim, 1, true, cut))
        .anyMatch(proof -> proof != null && isTop(proof.figures(), rates));
  }

  private boolean isTop(Valuation point, double[] rates) {
    // An asset that earns nothing has no terms of its own, and is judged by what the others earn.
    double earned =
        point.returnSize > 0
            ? point.returnSize / Math.max(point.gross, point.turnover)
            : leastRate();
    return earned == Double.POSITIVE_INFINITY
        || new Slopes(point, 0, 1, rates).areLevel(tolerance, earned);
  }

  /** The least of the rates that make up a return; infinite if every portfolio returns 0. */
  private double leastRate() {
    Charges charges = terms.charges();
    double[] penalties = terms.constraints().stream().mapToDouble(Constraint::penalty).toArray();
    return Stream.of(
            terms.universe().means(),
            charges.costs(),
            charges.impact(),
            penalties,
            new double[] {charges.borrowing()})
        .flatMapToDouble(Arrays::stream)
        .map(Math::abs)
        .filter(rate -> rate > 0)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private Ruling.@Nullable Proof prove(
      Optimum claim, double riskWeight, boolean withCaps, double cut) {
    double lambda = claim.lambda();
    Valuation point =
        new Valuation(terms, Cleaning.weights(terms, claim.weights(), cut), tolerance);
    if (!(lambda >= 0 && point.isFeasible(withCaps))) {
      return null;
    }
    double steepest =
        terms.universe().risk().largestVariance() * (point.gross > 0 ? point.gross : terms.wealth())
            + lambda * Vectors.maxAbs(terms.universe().means());
    double[] duals = Cleaning.duals(terms, claim.duals(), cut * steepest);
    Slopes slopes = new Slopes(point, riskWeight, lambda, duals);
    return slopes.areLevel(tolerance, 0)
        ? new Ruling.Proof(new Optimum(lambda, point.weights, duals), point, slopes)
        : null;
  }

  /** What efficient weights prove about the goal, if anything. */
  private @Nullable Status statusOf(Ruling.Proof proof, boolean isTop) {
    Valuation point = proof.figures();
    double lambda = proof.optimum().lambda();
    return switch (goal.kind()) {
      case MIN_VARIANCE -> lambda == 0 ? Status.OPTIMAL : null;
      case RISK_AVERSION ->
          Math.abs(lambda * goal.value() - 1) <= Rounding.OF_SLOPE ? Status.OPTIMAL : null;
      case TARGET_RETURN -> reaching(surplus(point), lambda == 0, isTop);
      case TARGET_RISK -> reaching(surplus(point), isTop, lambda == 0);
      case MAX_SHARPE -> ofRatio(point, lambda, isTop);
    };
  }

  /** By how much the weights do better than a target; 0 within the tolerance, or without one. */
  private double surplus(Valuation point) {
    boolean ofReturn = goal.kind() == Target.Kind.TARGET_RETURN;
    double surplus = ofReturn ? point.netReturn - goal.value() : goal.value() - point.goal.risk();
    double slack = ofReturn ? tolerance * point.returnSize : point.goal.slack(tolerance);
    return (ofReturn || goal.kind() == Target.Kind.TARGET_RISK) && Math.abs(surplus) > slack
        ? surplus
        : 0;
  }

  /**
   * A target is met exactly, or with a surplus at one end; a shortfall at the other end is final.
   */
  private static @Nullable Status reaching(double surplus, boolean mayExceed, boolean isNearest) {
    if (surplus < 0) {
      return isNearest ? Status.INFEASIBLE : null;
    }
    return surplus == 0 || mayExceed ? Status.OPTIMAL : null;
  }

  private @Nullable Status ofRatio(Valuation point, double lambda, boolean isTop) {
    double hurdle = goal.hurdle(terms);
    double premium = point.netReturn - hurdle;
    double size = point.returnSize + Math.abs(hurdle);
    if (!(premium > Rounding.OF_SLOPE * size)) {
      return isTop ? Status.INFEASIBLE : null;
    }
    Spread risk = point.goal;
    if (risk.squared() <= risk.noise()) {
      // Next to a benchmark the premium vanishes with the risk, and their ratio stays ordinary.
      double ordinary = size / Math.sqrt(terms.universe().risk().largestVariance()) / point.gross;
      return risk.risk() == 0 || premium > Rounding.ENDLESS_RATIO * ordinary * risk.risk()
          ? Status.UNBOUNDED
          : null;
    }
    double slack = tolerance * risk.squared() + risk.noise() + Rounding.OF_SLOPE * lambda * size;
    // The tangent's miss counts against the premium of any portfolio, and that may be a far smaller
    // one.
    double miss = Math.abs(lambda * premium - risk.squared()) + Math.ulp(risk.squared());
    return miss <= slack && miss <= tolerance * lambda * terms.rateScale() * point.reach
        ? Status.OPTIMAL
        : null;
  }

  /** Returns INFEASIBLE if two limits cross, or the multipliers prove a conflict. */
  public static Ruling judgeConflict(Terms terms, double[] multipliers) {
    Conflict conflict =
        terms.hasCrossedLimits() ? Conflict.CROSSED : Conflict.provedBy(terms, multipliers);
    return conflict == null
        ? Ruling.unfinished(
            "the limits seem to conflict, but rounding errors kept that from being proved", null)
        : Ruling.of(conflict);
  }

  /**
   * Returns INFEASIBLE if the weights minimise a sum of the caps' squared risks, as their
   * multipliers weigh them, and that sum is still above what the caps allow.
   */
  public Ruling judgeCaps(Optimum least) {
    for (double cut : Rounding.CUTS) {
      Ruling.Proof proof = least.lambda() == 0 ? prove(least, 0, false, cut) : null;
      if (proof != null && exceedsCaps(proof)) {
        double[] rows =
            IntStream.range(0, least.duals().length).mapToDouble(proof.slopes()::dual).toArray();
        double[] bounds =
            IntStream.range(0, terms.size()).mapToDouble(proof.slopes()::boundPrice).toArray();
        int[] used = Arrays.stream(terms.caps()).filter(r -> rows[r] != 0).toArray();
        return Ruling.of(
            new Conflict(
                rows, bounds, used.length == 1 ? proof.figures().value(used[0]) : Double.NaN));
      }
    }
    return Ruling.unfinished(DOUBT, null);
  }

  private boolean exceedsCaps(Ruling.Proof proof) {
    double excess = 0;
    for (int r : terms.caps()) {
      Constraint cap = terms.constraints().get(r);
      Spread spread = proof.figures().spreadOf(cap);
      double risk = Math.max(0, spread.risk() - spread.slack(tolerance));
      excess -= proof.slopes().dual(r) * (risk - cap.max()) * (risk + cap.max());
    }
    return excess > 0;
  }

  /**
   * Returns UNBOUNDED if the weights are feasible, and any amount of the ray may be added at a
   * gain.
   */
  public Ruling judgeArbitrage(double[] weights, double[] ray, String message) {
    boolean isFeasible =
        Arrays.stream(Rounding.CUTS)
            .anyMatch(
                cut ->
                    new Valuation(terms, Cleaning.weights(terms, weights, cut), tolerance)
                        .isFeasible(true));
    // At the least risk, or at a given return, the position is no reason to go on.
    boolean wantsMore =
        goal.kind() != Target.Kind.MIN_VARIANCE && goal.kind() != Target.Kind.TARGET_RETURN;
    return wantsMore && isFeasible && Arbitrage.holds(terms, ray)
        ? Ruling.of(Status.UNBOUNDED, message, null)
        : Ruling.unfinished(
            "the return seems to have no limit, but rounding errors kept that from being proved",
            null);
  }
}
