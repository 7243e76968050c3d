package io.qpivot.internal.mandate;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A checked mandate, with an entry for each asset in every array. Nobody changes the arrays.
 *
 * @param benchmark what the goal's risk is measured from
 * @param tracks whether that was given; it is otherwise zero
 * @param against what a cap on the tracking error and active limits are measured from, if anything
 */
public record Terms(
    Universe universe,
    double[] lower,
    double[] upper,
    List<Constraint> constraints,
    double[] holdings,
    Charges charges,
    double[] benchmark,
    boolean tracks,
    double @Nullable [] against) {

  /** The number of assets. */
  public int size() {
    return lower.length;
  }

  public Terms withLimits(double[] newLower, double[] newUpper, List<Constraint> rows) {
    return new Terms(
        universe, newLower, newUpper, rows, holdings, charges, benchmark, tracks, against);
  }

  public Terms withUniverse(Universe other) {
    return new Terms(
        other, lower, upper, constraints, holdings, charges, benchmark, tracks, against);
  }

  /** The position of the constraint of a kind, or -1. */
  public int find(Constraint.Kind kind) {
    for (int row = 0; row < constraints.size(); row++) {
      if (constraints.get(row).kind() == kind) {
        return row;
      }
    }
    return -1;
  }

  /** The positions of the caps on risks. */
  public int[] caps() {
    return IntStream.range(0, constraints.size())
        .filter(row -> constraints.get(row).isCap() && !constraints.get(row).isLifted())
        .toArray();
  }

  /** Whether a cap or market impact keeps the mandate from being a quadratic program. */
  public boolean isCurved() {
    return caps().length > 0 || charges.hasImpact();
  }

  /** Whether some minimum lies above its own maximum. */
  public boolean hasCrossedLimits() {
    for (int i = 0; i < lower.length; i++) {
      if (lower[i] > upper[i]) {
        return true;
      }
    }
    return constraints.stream().anyMatch(row -> row.min() > row.max());
  }

  /** The weights less the benchmark's. */
  public double[] active(double[] weights) {
    return difference(weights, benchmark);
  }

  public static double[] difference(double[] weights, double[] centre) {
    double[] difference = weights.clone();
    Vectors.addScaled(difference.length, -1, centre, 0, difference, 0);
    return difference;
  }

  /** The weights that a cap measures its risk from. */
  public double[] centreOf(Constraint cap) {
    return cap.kind() == Constraint.Kind.RISK
        ? new double[size()]
        : Objects.requireNonNull(against);
  }

  /** The figure that a constraint limits. */
  public double valueOf(Constraint row, double[] weights) {
    return switch (row.kind()) {
      case GROSS -> Vectors.sumAbs(weights);
      case TURNOVER -> Vectors.sumAbs(difference(weights, holdings));
      case RISK, TRACKING_ERROR ->
          Math.sqrt(universe.risk().variance(difference(weights, centreOf(row))));
      default -> row.coefficients().dot(weights);
    };
  }

  /** The expected return less all charges and the penalties of soft limits. */
  public double netReturn(double[] weights) {
    double net =
        Vectors.dot(universe.means(), weights)
            - charges.ofTrades(holdings, weights)
            - charges.ofShorts(weights);
    for (Constraint row : constraints) {
      net -= row.isSoft() ? row.penalty() * row.breach(valueOf(row, weights)) : 0;
    }
    return net;
  }

  /** A lambda at which risk and return weigh about the same. */
  public double lambdaScale() {
    double variance = universe.risk().largestVariance();
    return (variance > 0 ? variance : 1) * wealth() / rateScale();
  }

  /** About the most that a unit of weight gains or costs; 1 if nothing does. */
  public double rateScale() {
    double rate = Vectors.maxAbs(universe.means()) + Vectors.maxAbs(charges.costs());
    return rate > 0 ? rate : 1;
  }

  /** The square of the goal's risk. */
  public double squaredRisk(double[] weights) {
    return universe.risk().variance(active(weights));
  }

  /** About the least gross weight that the holdings, the benchmark and the limits speak of. */
  public double demand() {
    double forced = 0;
    for (int i = 0; i < lower.length; i++) {
      forced += lower[i] > 0 ? lower[i] : upper[i] < 0 ? -upper[i] : 0;
    }
    double demand = Math.max(forced, Math.max(Vectors.sumAbs(holdings), Vectors.sumAbs(benchmark)));
    for (Constraint row : constraints) {
      double largest = row.coefficients().largest();
      demand = largest > 0 ? Math.max(demand, row.breach(0) / largest) : demand;
    }
    return demand;
  }

  /**
   * The unit of the weights: 1 for fractions, and the account's value for money. It comes from what
   * the mandate demands, and only failing that from what it allows, which may be a way to say
   * "none".
   */
  public double wealth() {
    double demanded = demand();
    if (demanded > 0) {
      return demanded;
    }
    double allowed = 0;
    for (int i = 0; i < lower.length; i++) {
      allowed += Math.max(-lower[i], upper[i]);
    }
    for (Constraint row : constraints) {
      boolean limitsAll = row.kind() == Constraint.Kind.NET || row.kind() == Constraint.Kind.GROSS;
      allowed = limitsAll && row.max() > 0 ? Math.min(allowed, row.max()) : allowed;
    }
    return allowed > 0 && allowed < 1 ? allowed : 1;
  }
}
