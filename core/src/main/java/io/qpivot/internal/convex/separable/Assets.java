package io.qpivot.internal.convex.separable;

import io.qpivot.internal.mandate.Terms;

/**
 * Each asset's best weight under given prices. Its own terms are convex, with kinks at its holding
 * and at zero, which cut its range into a left, a middle and a right piece. Each piece has a
 * target, the minimiser of its parabola, and the weight is a median of targets, kinks and bounds.
 * Market impact pulls every target toward the holding, by the root of a quadratic.
 *
 * <p>A step moves the targets and does not work them out anew. They so stay as precise as the
 * weights, however much the prices cancel, and Newton's last steps are an iterative refinement.
 *
 * <p>An asset with less specific variance than a floor gets the difference as a proximal term about
 * an anchor. The term vanishes as the floor falls and the anchor follows the weight.
 *
 * <p>The loops are short and without branches, so that the JIT turns them into vector code.
 */
final class Assets {
  /** The state of an asset that a kink or a bound holds; any other encodes its two signs. */
  static final byte HELD = 0;

  private static final int LEFT = 0;
  private static final int MIDDLE = 1;
  private static final int RIGHT = 2;

  final byte[] states;

  /** By how much the magnitudes overstate the linear model of assets that were let past a kink. */
  double tradeOvershoot;

  double grossOvershoot;

  private final Coupling coupling;
  private final double[] specific;
  private final double[] inverse;
  private final double[] anchors;
  private final double[] charges;

  /** The ends of the middle piece, and 1 where it lies above 0, else -1. */
  private final double[] lowKinks;

  private final double[] highKinks;
  private final double[] sides;
  private double[] lower = {};
  private double[] upper = {};
  private double[] holdings = {};
  private double[] impact = {};
  private Point current;
  private Point trial;

  /** The targets of the point that was weighed last, under market impact; none without it. */
  private double[][] bent = {};

  private double lambda;
  private double floor;
  private double tradeStep;
  private double grossStep;

  private record Point(double[][] targets, double[] weights) {}

  Assets(Coupling coupling) {
    this.coupling = coupling;
    int size = coupling.assets();
    specific = coupling.factors.specific();
    states = new byte[size];
    inverse = new double[size];
    anchors = new double[size];
    charges = new double[size];
    lowKinks = new double[size];
    highKinks = new double[size];
    sides = new double[size];
    current = new Point(new double[3][size], new double[size]);
    trial = new Point(new double[3][size], new double[size]);
  }

  /** The current weights, which the next step overwrites. */
  double[] weights() {
    return current.weights;
  }

  /** Starts a solve at some prices of the columns. */
  void start(
      Terms terms,
      double newLambda,
      double[] centre,
      double[] prices,
      double[] anchor,
      double newFloor) {
    lambda = newLambda;
    floor = newFloor;
    lower = terms.lower();
    upper = terms.upper();
    if (impact != terms.charges().impact()) {
      impact = terms.charges().impact();
      bent = new double[terms.charges().hasImpact() ? 3 : 0][states.length];
    }
    if (holdings != terms.holdings()) {
      setKinks(terms.holdings());
    }
    System.arraycopy(anchor, 0, anchors, 0, anchors.length);
    coupling.charge(prices, charges);
    setTargets(terms, centre, prices[coupling.trade], prices[coupling.gross]);
    weigh(current);
    classify();
  }

  private void setKinks(double[] newHoldings) {
    holdings = newHoldings;
    for (int i = 0; i < sides.length; i++) {
      sides[i] = Math.copySign(1, holdings[i]);
      lowKinks[i] = holdings[i] * (0.5 - 0.5 * sides[i]) + 0.0;
      highKinks[i] = holdings[i] - lowKinks[i];
    }
  }

  private void setTargets(Terms terms, double[] centre, double perTurnover, double perLong) {
    double[] means = terms.universe().means();
    double[] costs = terms.charges().costs();
    double perShort = perLong + lambda * terms.charges().borrowing();
    double[] left = current.targets[LEFT];
    double[] middle = current.targets[MIDDLE];
    double[] right = current.targets[RIGHT];
    for (int i = 0; i < states.length; i++) {
      double curvature = specific[i] > floor ? specific[i] : floor;
      double push =
          specific[i] * centre[i]
              + (curvature - specific[i]) * anchors[i]
              + (lambda * means[i] - charges[i]);
      double perTrade = perTurnover + lambda * costs[i];
      double give = 1 / curvature;
      double isLong = 0.5 + 0.5 * sides[i];
      inverse[i] = give;
      left[i] = (push + perTrade + perShort) * give;
      middle[i] = (push + sides[i] * perTrade - isLong * perLong + (1 - isLong) * perShort) * give;
      right[i] = (push - perTrade - perLong) * give;
    }
  }

  private void weigh(Point point) {
    for (int piece = 0; piece < bent.length; piece++) {
      for (int i = 0; i < states.length; i++) {
        bent[piece][i] = bend(i, point.targets[piece][i]);
      }
    }
    double[][] targets = bent.length > 0 ? bent : point.targets;
    clamp(targets[RIGHT], highKinks, targets[MIDDLE], point.weights);
    clamp(point.weights, lowKinks, targets[LEFT], point.weights);
    clamp(point.weights, lower, upper, point.weights);
  }

  private static void clamp(double[] values, double[] least, double[] most, double[] clamped) {
    for (int i = 0; i < clamped.length; i++) {
      clamped[i] = Math.min(most[i], Math.max(least[i], values[i]));
    }
  }

  /** Solves w - target + a sqrt(w - holding) = 0, with the root's sign that of the trade. */
  private double bend(int i, double target) {
    if (impact[i] == 0 || lambda == 0) {
      return target;
    }
    double a = 1.5 * lambda * impact[i] * inverse[i];
    double wish = target - holdings[i];
    double root = 2 * wish / (a + Math.sqrt(a * a + 4 * Math.abs(wish)));
    return holdings[i] + root * Math.abs(root);
  }

  /** Sets the direction in which the columns' prices move. */
  void aim(double[] priceSteps) {
    coupling.charge(priceSteps, charges);
    tradeStep = priceSteps[coupling.trade];
    grossStep = priceSteps[coupling.gross];
  }

  /** Tries a step, and returns by how much the assets change the dual's slope along it. */
  double attempt(double step) {
    shift(current.targets[LEFT], step, -tradeStep - grossStep, trial.targets[LEFT]);
    shiftMiddle(current.targets[MIDDLE], step, grossStep - tradeStep, trial.targets[MIDDLE]);
    shift(current.targets[RIGHT], step, tradeStep + grossStep, trial.targets[RIGHT]);
    weigh(trial);
    return changeOfSlope(current.weights, trial.weights);
  }

  private void shift(double[] from, double step, double extra, double[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] = from[i] - step * inverse[i] * (charges[i] + extra);
    }
  }

  private void shiftMiddle(double[] from, double step, double extra, double[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] = from[i] - step * inverse[i] * (charges[i] + sides[i] * extra);
    }
  }

  private double changeOfSlope(double[] from, double[] to) {
    double paid = 0;
    double traded = 0;
    double held = 0;
    for (int i = 0; i < to.length; i++) {
      paid += charges[i] * (to[i] - from[i]);
      traded += Math.abs(to[i] - holdings[i]) - Math.abs(from[i] - holdings[i]);
      held += Math.abs(to[i]) - Math.abs(from[i]);
    }
    return paid + tradeStep * traded + grossStep * held;
  }

  /** Takes the step that was tried last, and returns how many assets changed their state. */
  int accept() {
    Point earlier = current;
    current = trial;
    trial = earlier;
    return classify();
  }

  private int classify() {
    tradeOvershoot = 0;
    grossOvershoot = 0;
    double[][] targets = bent.length > 0 ? bent : current.targets;
    double[] left = targets[LEFT];
    double[] middle = targets[MIDDLE];
    double[] right = targets[RIGHT];
    double[] weights = current.weights;
    int tradeCode = coupling.limitsTrades ? 2 : 0;
    int grossCode = coupling.limitsGross ? 4 : 0;
    int changed = 0;
    for (int i = 0; i < states.length; i++) {
      double weight = weights[i];
      int atTarget =
          isZero(weight - left[i]) | isZero(weight - middle[i]) | isZero(weight - right[i]);
      int code =
          1 | (isNegative(weight - holdings[i]) & tradeCode) | (isNegative(weight) & grossCode);
      int state = atTarget & ~isZero(upper[i] - lower[i]) & code;
      changed += -(state ^ states[i]) >>> 31;
      states[i] = (byte) state;
    }
    return changed;
  }

  /** These two give all bits or none. A branch here would be guessed wrong half of the time. */
  private static int isZero(double value) {
    return (int) (((Double.doubleToRawLongBits(value) & Long.MAX_VALUE) - 1) >> 63);
  }

  private static int isNegative(double value) {
    return (int) (Double.doubleToRawLongBits(value + 0.0) >> 63);
  }

  static double tradeSign(byte state) {
    return 1 - (state & 2);
  }

  static double grossSign(byte state) {
    return 1 - ((state & 4) >> 1);
  }

  /** How far a free asset's weight falls for each unit of its price. */
  double give(int i) {
    if (impact[i] == 0 || lambda == 0) {
      return inverse[i];
    }
    double root = 2 * Math.sqrt(Math.abs(current.weights[i] - holdings[i]));
    return inverse[i] * root / (root + 1.5 * lambda * impact[i] * inverse[i]);
  }

  /** Whether an asset gives the same from round to round, and from solve to solve. */
  boolean isSteady(int i) {
    return specific[i] >= floor && impact[i] == 0;
  }

  boolean areAllSteady() {
    return floor == 0 && bent.length == 0;
  }

  /** The most that a proximal term changes a free asset's slope, or could change a held one's. */
  double proximalPull() {
    double pull = 0;
    for (int i = 0; floor > 0 && i < states.length; i++) {
      double own = (floor - specific[i]) * Math.abs(current.weights[i] - anchors[i]);
      pull = own > pull ? own : pull;
    }
    return pull;
  }

  /**
   * Moves the anchors to the weights, and lowers the floor. Free assets stay free, even beyond
   * their kinks and bounds, so that the next step can foresee how the prices follow.
   */
  void relax(double newFloor) {
    for (int i = 0; i < states.length; i++) {
      if (specific[i] < floor) {
        relax(i, newFloor);
      }
    }
    floor = newFloor;
  }

  private void relax(int i, double newFloor) {
    double weight = current.weights[i];
    inverse[i] = 1 / (specific[i] > newFloor ? specific[i] : newFloor);
    double base = weight + (floor - specific[i]) * (weight - anchors[i]) * inverse[i];
    for (double[] targets : current.targets) {
      targets[i] = base + floor * inverse[i] * (targets[i] - weight);
    }
    anchors[i] = weight;
    if (states[i] != HELD) {
      boolean sells = weight < holdings[i];
      double moved =
          bend(i, current.targets[sells != weight < 0 ? MIDDLE : sells ? LEFT : RIGHT][i]);
      current.weights[i] = moved;
      tradeOvershoot += sells != moved < holdings[i] ? 2 * Math.abs(moved - holdings[i]) : 0;
      grossOvershoot += weight < 0 != moved < 0 ? 2 * Math.abs(moved) : 0;
    }
  }
}
