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
 */
final class Assets {
  /** The state of an asset that a kink or a bound holds; any other encodes its two signs. */
  static final byte HELD = 0;

  final byte[] states;
  private final Coupling coupling;
  private final double[] specific;
  private final double[] inverse;
  private final double[] anchors;
  private final double[] charges;
  private double[] lower;
  private double[] upper;
  private double[] holdings;
  private double[] impact;
  private Point current;
  private Point trial;
  private double lambda;
  private double floor;
  private double tradeStep;
  private double grossStep;

  /** By how much the magnitudes overstate the linear model of assets that were let past a kink. */
  double tradeOvershoot;

  double grossOvershoot;

  private record Point(double[] left, double[] middle, double[] right, double[] weights) {
    Point(int size) {
      this(new double[size], new double[size], new double[size], new double[size]);
    }
  }

  Assets(Coupling coupling) {
    this.coupling = coupling;
    int size = coupling.assets();
    specific = coupling.factors.specific();
    states = new byte[size];
    inverse = new double[size];
    anchors = new double[size];
    charges = new double[size];
    current = new Point(size);
    trial = new Point(size);
    lower = charges;
    upper = charges;
    holdings = charges;
    impact = charges;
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
    holdings = terms.holdings();
    impact = terms.charges().impact();
    System.arraycopy(anchor, 0, anchors, 0, anchors.length);
    coupling.charge(prices, charges);
    double[] means = terms.universe().means();
    double[] costs = terms.charges().costs();
    double perLong = prices[coupling.gross];
    double perShort = perLong + lambda * terms.charges().borrowing();
    for (int i = 0; i < states.length; i++) {
      double curvature = Math.max(specific[i], floor);
      double push =
          specific[i] * centre[i]
              + (curvature - specific[i]) * anchors[i]
              + (lambda * means[i] - charges[i]);
      double perTrade = prices[coupling.trade] + lambda * costs[i];
      inverse[i] = 1 / curvature;
      current.left[i] = (push + perTrade + perShort) * inverse[i];
      current.middle[i] =
          (holdings[i] > 0 ? push + perTrade - perLong : push - perTrade + perShort) * inverse[i];
      current.right[i] = (push - perTrade - perLong) * inverse[i];
      current.weights[i] = weight(i, current.left[i], current.middle[i], current.right[i]);
    }
    classify();
  }

  private double weight(int i, double left, double middle, double right) {
    double holding = holdings[i];
    double inner = Math.min(bent(i, middle), Math.max(Math.max(holding, 0), bent(i, right)));
    double free = Math.min(bent(i, left), Math.max(Math.min(holding, 0), inner));
    return Math.max(lower[i], Math.min(upper[i], free));
  }

  /** Solves w - target + a sqrt(w - holding) = 0, with the root's sign that of the trade. */
  private double bent(int i, double target) {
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
    double[] weights = current.weights;
    double outer = tradeStep + grossStep;
    double inner = grossStep - tradeStep;
    double change = 0;
    for (int i = 0; i < weights.length; i++) {
      double scale = step * inverse[i];
      double holding = holdings[i];
      double left = current.left[i] - scale * (charges[i] - outer);
      double middle = current.middle[i] - scale * (charges[i] + (holding > 0 ? inner : -inner));
      double right = current.right[i] - scale * (charges[i] + outer);
      double weight = weight(i, left, middle, right);
      trial.left[i] = left;
      trial.middle[i] = middle;
      trial.right[i] = right;
      trial.weights[i] = weight;
      change +=
          charges[i] * (weight - weights[i])
              + tradeStep * (Math.abs(weight - holding) - Math.abs(weights[i] - holding))
              + grossStep * (Math.abs(weight) - Math.abs(weights[i]));
    }
    return change;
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
    int tradeCode = coupling.limitsTrades ? 2 : 0;
    int grossCode = coupling.limitsGross ? 4 : 0;
    int changed = 0;
    for (int i = 0; i < states.length; i++) {
      double weight = current.weights[i];
      boolean free =
          (weight == bent(i, current.left[i])
                  | weight == bent(i, current.middle[i])
                  | weight == bent(i, current.right[i]))
              & lower[i] < upper[i];
      int code = 1 | (weight < holdings[i] ? tradeCode : 0) | (weight < 0 ? grossCode : 0);
      byte state = (byte) (free ? code : HELD);
      changed += state != states[i] ? 1 : 0;
      states[i] = state;
    }
    return changed;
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

  /** The most that a proximal term changes a free asset's slope, or could change a held one's. */
  double proximalPull() {
    double pull = 0;
    for (int i = 0; floor > 0 && i < states.length; i++) {
      pull = Math.max(pull, (floor - specific[i]) * Math.abs(current.weights[i] - anchors[i]));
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
        double weight = current.weights[i];
        double newInverse = 1 / Math.max(specific[i], newFloor);
        double base = weight + (floor - specific[i]) * (weight - anchors[i]) * newInverse;
        double stretch = floor * newInverse;
        current.left[i] = base + stretch * (current.left[i] - weight);
        current.middle[i] = base + stretch * (current.middle[i] - weight);
        current.right[i] = base + stretch * (current.right[i] - weight);
        inverse[i] = newInverse;
        anchors[i] = weight;
        if (states[i] != HELD) {
          boolean sells = weight < holdings[i];
          double[] piece =
              sells != weight < 0 ? current.middle : sells ? current.left : current.right;
          double moved = bent(i, piece[i]);
          current.weights[i] = moved;
          tradeOvershoot += sells != moved < holdings[i] ? 2 * Math.abs(moved - holdings[i]) : 0;
          grossOvershoot += weight < 0 != moved < 0 ? 2 * Math.abs(moved) : 0;
        }
      }
    }
    floor = newFloor;
  }
}
