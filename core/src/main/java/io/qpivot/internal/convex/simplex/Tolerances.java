package io.qpivot.internal.convex.simplex;

/** What the simplex methods take for zero, and the sizes of their perturbations. */
final class Tolerances {
  static final double FEASIBILITY = 1e-8;
  private static final double PERTURBATION = 5e-7;
  private static final double TIGHTENING = 0.03;
  private static final double SMALL_PIVOT = 1e-8;

  /** No pivot is ever smaller. */
  static final double TINY_PIVOT = 1e-12;

  /** Smaller entries of a row or column of the tableau are dropped. */
  static final double ZERO_ENTRY = 1e-14;

  /** The pivot may differ by this share between its row and its column. */
  static final double PIVOT_DISAGREEMENT = 1e-7;

  /** A step times this surely reaches the breakpoint that it was computed from. */
  static final double STEP_MARGIN = 1 + 1e-15;

  static final double LEAST_EDGE_WEIGHT = 1e-4;
  static final double LEAST_COST_UNIT = 1e-4;

  private double valueUnit = 1;
  private double costUnit = 1;
  private double tightness = 1;
  private double perturbation = PERTURBATION;
  private long random;

  /** Starts a solve whose values and costs typically have these sizes. */
  void reset(double valueUnit, double costUnit) {
    this.valueUnit = valueUnit;
    this.costUnit = costUnit;
    tightness = 1;
    perturbation = PERTURBATION;
    random = 1;
  }

  void tighten() {
    tightness *= TIGHTENING;
  }

  /** Each round perturbs less, so that less is left to mend when the perturbation is taken off. */
  void startRound(int round) {
    perturbation = PERTURBATION * tightness / (1 + round * round);
  }

  double primal() {
    return FEASIBILITY * tightness * valueUnit;
  }

  double dual() {
    return FEASIBILITY * tightness * costUnit;
  }

  /** A dual step up to this long gains nothing. */
  double idleStep() {
    return 1e-3 * dual();
  }

  double pivot() {
    return Math.max(TINY_PIVOT, SMALL_PIVOT * tightness);
  }

  /** Whether a conflict this small, at this value, may be the rounding of the data. */
  boolean isSlightConflict(double excess, double value) {
    return excess <= FEASIBILITY * (valueUnit + 1e-3 * Math.abs(value));
  }

  /** Whether a ray that descends this slowly may be the rounding of the data. */
  boolean isSlightGain(double gain) {
    return gain <= FEASIBILITY * costUnit;
  }

  double costPerturbation(double cost) {
    return perturbation * (costUnit + Math.abs(cost)) * nextRandom();
  }

  double limitPerturbation(double limit) {
    return perturbation * (valueUnit + 1e-3 * Math.abs(limit)) * nextRandom();
  }

  /** A repeatable number from 1 to 2, by Knuth's 64-bit linear congruence. */
  private double nextRandom() {
    random = random * 6364136223846793005L + 1442695040888963407L;
    return 1 + (random >>> 11) * 0x1p-53;
  }
}
