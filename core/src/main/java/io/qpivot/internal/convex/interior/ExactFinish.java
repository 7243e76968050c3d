package io.qpivot.internal.convex.interior;

import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.prepare.presolve.SparseQp;
import io.qpivot.internal.support.Budget;

/**
 * Turns a nearly optimal interior point into an exact one: holds each limit whose price outweighs
 * its slack, solves that partition, and exchanges the few indices that turn out wrong.
 */
final class ExactFinish {
  private static final int ROUNDS = 6;

  private final SparseQp qp;
  final FaceSolver face;
  final Side[] sides;

  private double fault = Double.POSITIVE_INFINITY;

  ExactFinish(NewtonSystem system, Regularisation regularisation, Infeasibilities sizes) {
    qp = sizes.qp;
    face = new FaceSolver(system, regularisation, sizes);
    sides = new Side[qp.size()];
  }

  /** Starts from the sides as they are set, near an iterate. */
  void run(Iterate at, Budget budget) {
    System.arraycopy(at.values, 0, face.values, 0, sides.length);
    System.arraycopy(at.duals, 0, face.duals, 0, sides.length);

    int fewest = Integer.MAX_VALUE;
    int idle = 0;
    for (int round = 1; budget.allowsStep("exact finish", ROUNDS - round); round++) {
      fault = solve();
      int wrong = 0;
      for (int i = 0; i < sides.length; i++) {
        double excess = excess(i);
        fault = excess > fault ? excess : fault;
        wrong += excess > Tolerances.WRONG_SIDE ? 1 : 0;
      }
      if (budget.isTracing()) {
        budget.trace("exact finish: " + wrong + " on the wrong side");
      }
      idle = wrong < fewest ? 0 : idle + 1;
      fewest = Math.min(fewest, wrong);
      if (wrong == 0 || idle == 2 || round == ROUNDS) {
        return;
      }
      exchangeWrong();
    }
  }

  private double solve() {
    for (int i = 0; i < sides.length; i++) {
      face.members[i] = (i < qp.variables()) == (sides[i] == Side.BETWEEN);
      if (sides[i] == Side.BETWEEN) {
        face.duals[i] = 0;
      } else {
        face.values[i] = sides[i] == Side.UPPER ? qp.upper()[i] : qp.lower()[i];
      }
    }
    return face.solve();
  }

  private double excess(int i) {
    if (sides[i] != Side.BETWEEN) {
      return sides[i].dualExcess(face.duals[i]) / face.dualSize;
    }
    double below = qp.lower()[i] - face.values[i];
    return (below > 0 ? below : face.values[i] - qp.upper()[i]) / face.valueSize;
  }

  private void exchangeWrong() {
    for (int i = 0; i < sides.length; i++) {
      if (excess(i) > Tolerances.WRONG_SIDE) {
        Side violated = Side.violatedBy(face.values[i], qp.lower()[i], qp.upper()[i]);
        sides[i] = sides[i] == Side.BETWEEN ? violated : Side.BETWEEN;
      }
    }
  }

  /** Whether nothing but rounding is left. */
  boolean isExact() {
    return fault < 10 * Tolerances.WRONG_SIDE;
  }

  /** The duals, without those of a wrong sign. */
  double[] duals() {
    double[] duals = face.duals.clone();
    for (int i = 0; i < duals.length; i++) {
      duals[i] = sides[i].dualExcess(duals[i]) > 0 ? 0 : duals[i];
    }
    return duals;
  }
}
