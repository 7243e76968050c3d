package io.qpivot.internal.portfolio;

/** What the portfolio methods take for zero. Each is a share of the size that it names. */
public final class Tolerances {
  /** A variance up to this, of the largest asset's, is none. */
  static final double ZERO_VARIANCE = 1e-13;

  /** A multiplier up to this, of lambda times the largest gain, is no shadow price. */
  static final double ZERO_PRICE = 1e-13;

  /** Returns, or squared risks, that differ by this much of their size are equal. */
  public static final double SAME_FIGURE = 1e-11;

  /** Holdings that miss a limit by this much of their sum need no trade. */
  static final double LIMIT_MET = 1e-14;

  /** A bound whose multiplier is this much of the largest takes no part in a conflict. */
  static final double OUTSIDE_CONFLICT = 1e-12;

  /** Over a typical lambda, a ray must gain this much of the largest gain, and move a weight. */
  static final double RAY_GAINS = 1e-20;

  static final double RAY_MOVES = 1e-10;

  /** A bound with a multiplier above this, of the gradient, holds in every optimum. */
  static final double SURELY_BINDING = 1e-6;

  /** A variance that other assets explain but for this much is taken as explained. */
  static final double DEPENDENT = 1e-11;

  /** A lambda below this, of the typical one, is too small to start a search from. */
  static final double LEAST_GUESS = 1e-6;

  /** Ranges count as at least this wide, of the wealth, when the first short step is chosen. */
  static final double LEAST_WIDTH = 1e-9;

  /** Below this, 1 - p'p says that one period has all of the weights p. */
  public static final double ONE_PERIOD = 1e-9;

  private Tolerances() {}
}
