package io.qpivot.internal.portfolio;

/** What the portfolio methods take for zero. Each is a share of the size that it names. */
public final class Tolerances {
  /** A variance up to this, of the largest asset's, is none. */
  public static final double ZERO_VARIANCE = 1e-13;

  /** Returns, or squared risks, that differ by this much of their size are equal. */
  public static final double SAME_FIGURE = 1e-11;

  /** Holdings that miss a limit by this much of their sum need no trade. */
  static final double LIMIT_MET = 1e-14;

  /** Over a typical lambda, a ray must gain this much of the largest gain, and move a weight. */
  static final double RAY_GAINS = 1e-20;

  static final double RAY_MOVES = 1e-10;

  /** A bound with a multiplier above this, of its slope's terms, holds in every optimum. */
  static final double SURELY_BINDING = 1e-6;

  /** A variance that other assets explain but for this much is taken as explained. */
  static final double DEPENDENT = 1e-11;

  /** A lambda below this, of the typical one, is too small to start a search from. */
  static final double LEAST_GUESS = 1e-6;

  /** A search gives up beyond this multiple of the typical lambda. */
  static final double FARTHEST_LAMBDA = 1e17;

  /** Below this share of it, a lambda is as good as 0. */
  static final double NEAREST_LAMBDA = 1e-12;

  /** A cap that leaves the rest of the objective less than this share is as near as it can get. */
  static final double LEAST_SHARE = 1e-20;

  /** Below this, 1 - p'p says that one period has all of the weights p. */
  public static final double ONE_PERIOD = 1e-9;

  private Tolerances() {}
}
