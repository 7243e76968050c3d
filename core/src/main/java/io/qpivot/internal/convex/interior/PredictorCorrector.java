package io.qpivot.internal.convex.interior;

import io.qpivot.internal.prepare.presolve.SparseQp;

/**
 * One step of the primal-dual interior-point method: Mehrotra's (1992) predictor and corrector, and
 * Gondzio's (1996) centring correctors where a factorisation costs many solves.
 */
final class PredictorCorrector {
  private static final int MOST_CORRECTORS = 3;

  /** After a predictor shorter than this, its second-order term would mislead. */
  private static final double WEAK_PREDICTOR = 0.1;

  /** A corrector pulls the products of slack and price to within this factor of their target. */
  private static final double SPREAD = 10;

  final Regularisation regularisation = new Regularisation();

  /** The direction of the last step. */
  Iterate step;

  private final Iterate at;
  private final Infeasibilities lacking;
  private final NewtonSystem system;
  private final NewtonSteps newton;
  private final double[] productChanges;
  private final int correctors;
  private final boolean linear;
  private Iterate trial;
  private double primalLength;
  private double dualLength;

  PredictorCorrector(Infeasibilities lacking, NewtonSystem system) {
    SparseQp qp = lacking.qp;
    at = lacking.at;
    this.lacking = lacking;
    this.system = system;
    step = new Iterate(qp.size(), at.slacks.length);
    trial = new Iterate(qp.size(), at.slacks.length);
    newton = new NewtonSteps(lacking, system);
    productChanges = new double[at.slacks.length];
    correctors = (int) Math.min(MOST_CORRECTORS, Math.log1p(system.solvesPerFactor()));
    linear = qp.hessian().start(qp.variables()) == 0;
  }

  /** Moves the measured iterate, and returns the length of the step. */
  double advance() {
    factor();
    double target = predict();
    newton.solveAccurately(productChanges, step);
    system.adapt(regularisation);
    measureLengths(step);
    int round = 0;
    while (round < correctors && Math.min(primalLength, dualLength) < 0.9 && recentre(target)) {
      round++;
    }
    return move();
  }

  private void factor() {
    regularisation.balance(lacking.dualSize, lacking.primalSize);
    boolean sound;
    do {
      sound = newton.factor(regularisation.primalShift(), regularisation.dualShift());
    } while (!sound && regularisation.raise());
  }

  /** Sets the corrector's changes of the products, and returns the product that they aim at. */
  private double predict() {
    double[] slacks = at.slacks;
    double[] prices = at.prices;
    if (slacks.length == 0) {
      return 0;
    }
    for (int k = 0; k < slacks.length; k++) {
      productChanges[k] = -slacks[k] * prices[k];
    }
    newton.solveRoughly(productChanges, step);
    measureLengths(step);
    double predicted = 0;
    for (int k = 0; k < slacks.length; k++) {
      predicted +=
          (slacks[k] + primalLength * step.slacks[k]) * (prices[k] + dualLength * step.prices[k]);
    }
    double ratio = Math.min(1, predicted / lacking.complementarity);
    double target = ratio * ratio * ratio * lacking.mu();
    double trust =
        Math.min(primalLength, dualLength) < WEAK_PREDICTOR ? primalLength * dualLength : 1;
    for (int k = 0; k < slacks.length; k++) {
      productChanges[k] += target - trust * step.slacks[k] * step.prices[k];
    }
    return target;
  }

  /** Aims at a longer step by pulling its outlying products back; returns whether that worked. */
  private boolean recentre(double target) {
    double before = worth();
    double primalAim = Math.min(1, 1.5 * primalLength + 0.2);
    double dualAim = Math.min(1, 1.5 * dualLength + 0.2);
    for (int k = 0; k < productChanges.length; k++) {
      double product =
          (at.slacks[k] + primalAim * step.slacks[k]) * (at.prices[k] + dualAim * step.prices[k]);
      if (product < target / SPREAD) {
        productChanges[k] += target / SPREAD - product;
      } else if (product > SPREAD * target) {
        productChanges[k] += Math.max(SPREAD * target - product, -SPREAD * target);
      }
    }
    newton.solveAccurately(productChanges, trial);
    measureLengths(trial);
    boolean longer = worth() > 1.01 * before;
    if (longer) {
      Iterate replaced = step;
      step = trial;
      trial = replaced;
    }
    return longer;
  }

  private double worth() {
    return linear ? primalLength + dualLength : Math.min(primalLength, dualLength);
  }

  private void measureLengths(Iterate direction) {
    primalLength = Iterate.longestStep(at.slacks, direction.slacks, 1);
    dualLength = Iterate.longestStep(at.prices, direction.prices, 1);
  }

  /** Stops short of the boundary. With a Hessian, unequal lengths would spoil the duals. */
  private double move() {
    double share = Math.max(0.99, 1 - Math.max(lacking.error, Tolerances.LEAST_MARGIN));
    primalLength = Math.min(1, share * Iterate.longestStep(at.slacks, step.slacks, 2));
    dualLength = Math.min(1, share * Iterate.longestStep(at.prices, step.prices, 2));
    double shorter = Math.min(primalLength, dualLength);
    at.advance(step, linear ? primalLength : shorter, linear ? dualLength : shorter);
    return shorter;
  }
}
