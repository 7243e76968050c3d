package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.block.BlockProgram;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/**
 * Follows the central path S Y = mu I from an infeasible start, with Mehrotra's predictor and
 * corrector. S and Y take steps of their own lengths, and both stay positive definite.
 */
final class InteriorPoint {

  /** The norm of F0 says little of S, and a start below the optimum's S costs many short steps. */
  private static final double SLACK_HEADROOM = 300;

  final double[] x;

  private final Balance form;
  private final Cone[] cones;

  /** The Y of each block, which every step overwrites. */
  final double[][] dual;

  private final double[] costs;
  private final SchurSystem schur;
  private final Budget budget;
  private final double[] dx;
  private final double[] dualResidual;
  private double totalOrder;

  /** The share of the first dual residual that is left, and the first mu. */
  private double residualShare = 1;

  private double firstMu;

  /** The share of the dual residual that the direction leaves alone. */
  private double spared;

  private double primalLength;
  private double dualLength;

  InteriorPoint(Balance form, DenseKernels kernels, Budget budget) {
    BlockProgram problem = form.problem;
    this.form = form;
    this.budget = budget;
    costs = problem.costs();
    x = new double[costs.length];
    dx = new double[costs.length];
    dualResidual = new double[costs.length];
    schur = new SchurSystem(costs.length, kernels);
    cones = new Cone[problem.blocks().size()];
    dual = new double[cones.length][];
    for (int b = 0; b < cones.length; b++) {
      BlockData data = problem.blocks().get(b);
      cones[b] = data.diagonal ? new DiagonalCone(data) : new DenseCone(data, kernels);
      dual[b] = cones[b].dual;
      totalOrder += data.order;
    }
  }

  /** Starts well beyond the sizes that the data suggest for the optimum, by a given factor. */
  boolean start(double factor) {
    Magnitudes sizes = form.sizes;
    boolean started = true;
    for (Cone cone : cones) {
      double slack = cone.data.norm(0);
      double dualSize = 0;
      for (int piece = 1; piece < cone.data.pieces; piece++) {
        int variable = cone.data.variables[piece];
        slack = Math.max(slack, sizes.slackUnit * cone.data.norm(piece) / sizes.norms[variable]);
        dualSize = Math.max(dualSize, Math.abs(costs[variable]) / sizes.norms[variable]);
      }
      started &=
          cone.start(
              SLACK_HEADROOM * factor * (slack > 0 ? slack : sizes.slackUnit),
              factor * Math.sqrt(cone.order) * Math.max(dualSize, sizes.dualUnit));
      cone.findResidual(x);
    }
    firstMu = mu();
    return started;
  }

  /**
   * Takes one step, and returns false if none is possible.
   *
   * @param allowed the error in each dual equation that needs no refinement
   * @param enoughGap the least tr(S Y) to aim at, since going further only costs accuracy
   */
  boolean step(double[] allowed, double enoughGap) {
    for (Cone cone : cones) {
      cone.invert();
    }
    if (!schur.factor(cones, budget)) {
      return false;
    }
    findDualResidual();
    spared = 0;
    findDirection(0, false);
    double target = Math.max(centringTarget(), Math.min(enoughGap / totalOrder, mu() / 2));
    // If no Y is interior, x grows as mu over the dual residual, so that must not outrun mu.
    spared = target / Math.max(mu(), firstMu * residualShare);
    findDirection(target, true);
    refine(allowed);
    if (!Double.isFinite(Vectors.maxAbs(dx)) || !chooseLengths()) {
      return false;
    }
    residualShare = Math.max(Double.MIN_NORMAL, residualShare * (1 - dualLength * (1 - spared)));
    Vectors.addScaled(x.length, primalLength, dx, 0, x, 0);
    for (Cone cone : cones) {
      cone.advance(primalLength, dualLength);
      cone.findResidual(x);
    }
    return true;
  }

  /**
   * Returns Y + sym(D Y), with D a combination of the Fi that removes the errors of the dual
   * equations. To first order that is a congruence, which keeps Y semidefinite and tr(S Y) small;
   * and its equations are free of inv(S), whose size limits the accuracy of the last steps.
   */
  double[][] polishedDual(double[] allowed) {
    for (Cone cone : cones) {
      cone.forgetInverse();
    }
    if (!schur.factor(cones, budget)) {
      return dual;
    }
    findDualResidual();
    Arrays.setAll(dx, i -> Math.abs(dualResidual[i]) > allowed[i] ? dualResidual[i] : 0);
    schur.solve(dx);
    double[][] polished = new double[cones.length][];
    for (int b = 0; b < cones.length; b++) {
      polished[b] = dual[b].clone();
      Vectors.addScaled(cones[b].length, 1, cones[b].response(dx), 0, polished[b], 0);
    }
    return polished;
  }

  /** Ends this run, and hands its arrays over. */
  Repair repair() {
    return new Repair(cones, schur, budget);
  }

  /** The largest entry of R = F(x) - S, relative to F0. */
  double primalResidual() {
    double largest = 0;
    for (Cone cone : cones) {
      if (!cone.feasible) {
        largest = Math.max(largest, Vectors.maxAbs(cone.length, cone.residual, 0));
      }
    }
    return largest / form.sizes.slackUnit;
  }

  private void findDualResidual() {
    Arrays.setAll(dualResidual, i -> -costs[i]);
    for (Cone cone : cones) {
      cone.data.addTraces(cone.dual, dualResidual);
    }
  }

  private void findDirection(double target, boolean corrector) {
    Arrays.setAll(dx, i -> -costs[i] - spared * dualResidual[i]);
    for (Cone cone : cones) {
      cone.addRightSide(target, corrector, dx);
    }
    schur.solve(dx);
    for (Cone cone : cones) {
      cone.findSlackStep(dx);
      cone.findDualStep(target, corrector);
    }
  }

  /** The further the predictor gets, the less the corrector centres. */
  private double centringTarget() {
    primalLength = Math.min(1, 0.99 * reach(true));
    dualLength = Math.min(1, 0.99 * reach(false));
    double now = complementarity(0, 0);
    double shrinkage = Math.max(0, complementarity(primalLength, dualLength)) / now;
    double shorter = Math.min(primalLength, dualLength);
    return Math.min(1, Math.pow(shrinkage, Math.max(1, 3 * shorter * shorter))) * now / totalOrder;
  }

  private void refine(double[] allowed) {
    double[] error = new double[costs.length];
    double[] enough = new double[costs.length];
    for (int i = 0; i < error.length; i++) {
      error[i] = (1 - spared) * dualResidual[i];
      enough[i] = Math.max(allowed[i], Tolerances.REFINED_ERROR * Math.abs(dualResidual[i]));
    }
    for (Cone cone : cones) {
      cone.data.addTraces(cone.dualStep, error);
    }
    new Refinement(cones, schur, enough).apply(error, dx);
  }

  /** Goes nearer to the boundary after a long predictor step. */
  private boolean chooseLengths() {
    double share = 0.9 + 0.08 * Math.min(primalLength, dualLength);
    primalLength = confirmed(true, Math.min(1, share * reach(true)));
    dualLength = confirmed(false, Math.min(1, share * reach(false)));
    return primalLength > 0 && dualLength > 0;
  }

  private double confirmed(boolean primal, double estimate) {
    double cut = 0.9;
    for (double length = estimate; length > Tolerances.SHORTEST_STEP; length *= cut, cut *= cut) {
      int admitted = 0;
      while (admitted < cones.length && cones[admitted].admits(primal, length)) {
        admitted++;
      }
      if (admitted == cones.length) {
        return length;
      }
    }
    return 0;
  }

  private double reach(boolean primal) {
    double reach = Double.POSITIVE_INFINITY;
    for (Cone cone : cones) {
      reach = Math.min(reach, cone.reach(primal));
    }
    return reach;
  }

  private double mu() {
    return complementarity(0, 0) / totalOrder;
  }

  double complementarity(double primalStep, double dualStep) {
    double sum = 0;
    for (Cone cone : cones) {
      sum += cone.complementarity(primalStep, dualStep);
    }
    return sum;
  }
}
