package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.GrowingQr;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.support.Scratch;
import java.util.Arrays;

/**
 * Keeps a base factor K usable while members come and go, at O(k²) an exchange (the
 * Schur-complement method of Gill, Murray, Saunders and Wright, 1990).
 *
 * <p>Each exchange borders the system with one column. For an index that is new to it, that is its
 * KKT column. Any later exchange of the index adds a unit vector on the index's latest position,
 * which switches that position off, and so switches the index off and on in turn. With borders [V;
 * C], this class holds Z = K⁻¹V and the QR factors of C - V'Z.
 */
final class BorderedFactor {
  private static final int NONE = -1;

  private final Members base;
  private final BaseFactors factors;
  private final GrowingQr schur = new GrowingQr();
  private final Scratch solvedStore = new Scratch();
  private final Scratch borderStore = new Scratch();

  /** By index: the position that carries its equation, and its latest position. */
  private final int[] positions;

  private final int[] latest;

  /** By position: the index whose equation is there, if any. */
  private int[] owners = {};

  /** A right side's part on the base, and K⁻¹ times it. */
  private final double[] side;

  private final double[] solvedSide;
  private int sideOwner = NONE;
  private double[] solved = {};
  private double[] border = {};
  private int order;
  int updates;
  private int budget;

  BorderedFactor(int size, Members base, BaseFactors factors) {
    this.base = base;
    this.factors = factors;
    positions = new int[size];
    latest = new int[size];
    side = new double[size];
    solvedSide = new double[size];
  }

  /** Starts on a fresh base factor. */
  void restart() {
    order = base.size();
    updates = 0;
    sideOwner = NONE;
    budget = factors.current.updateBudget();
    if (owners.length < order + budget + 2) {
      owners = new int[side.length + 2 * budget + 2];
    }
    Arrays.fill(positions, NONE);
    for (int position = 0; position < order; position++) {
      int index = base.indexAt(position);
      owners[position] = index;
      positions[index] = position;
      latest[index] = position;
    }
  }

  /** Whether it is time to refactor. Until then there is room for two more exchanges. */
  boolean isFull() {
    return updates >= budget;
  }

  /** Overwrites the members' entries of b with the solution; other entries become undefined. */
  void solve(double[] b) {
    for (int position = 0; position < order; position++) {
      side[position] = b[owners[position]];
    }
    for (int k = 0; k < updates; k++) {
      border[k] = owners[order + k] == NONE ? 0 : b[owners[order + k]];
    }
    solveBase(NONE);
    finishSolve(b);
  }

  /**
   * Solves for the unit vector of a member, or for the KKT column of any other index. An exchange
   * of that index then needs no solve of its own.
   */
  void solveFor(ScaledMatrices matrices, int index, boolean member, double[] out) {
    loadColumn(matrices, index, member ? positions[index] : NONE);
    solveBase(index);
    finishSolve(out);
  }

  /** Switches an index on or off. */
  void exchange(ScaledMatrices matrices, int index) {
    if (updates == 0) {
      solved = solvedStore.atLeast((budget + 2L) * order);
      border = borderStore.atLeast(budget + 2);
      schur.clear(budget + 2);
    }
    boolean isNew = positions[index] == NONE;
    loadColumn(matrices, index, isNew ? NONE : latest[index]);
    border[updates] = isNew ? matrices.entry(index, index) : 0;
    int column = updates * order;
    if (isNew || latest[index] < order) {
      if (sideOwner != index) {
        solveBase(index);
      }
      System.arraycopy(solvedSide, 0, solved, column, order);
      for (int k = 0; k <= updates; k++) {
        border[k] -=
            isNew
                ? Vectors.dot(order, solved, k * order, side, 0)
                : solved[k * order + latest[index]];
      }
    } else {
      Arrays.fill(solved, column, column + order, 0);
    }
    schur.append(border);
    owners[order + updates] = isNew ? index : NONE;
    latest[index] = order + updates++;
    if (isNew) {
      positions[index] = latest[index];
    }
  }

  /** Loads the unit vector of a position or, without one, the KKT column of an index. */
  private void loadColumn(ScaledMatrices matrices, int index, int unitPosition) {
    if (unitPosition == NONE) {
      matrices.gatherColumn(index, base.free, base.held, side);
    } else {
      Arrays.fill(side, 0, order, 0);
      if (unitPosition < order) {
        side[unitPosition] = 1;
      }
    }
    for (int k = 0; k < updates; k++) {
      int owner = owners[order + k];
      if (unitPosition == NONE) {
        border[k] = owner == NONE ? 0 : matrices.entry(index, owner);
      } else {
        border[k] = order + k == unitPosition ? 1 : 0;
      }
    }
  }

  private void solveBase(int owner) {
    System.arraycopy(side, 0, solvedSide, 0, order);
    factors.current.solve(solvedSide);
    sideOwner = owner;
  }

  private void finishSolve(double[] out) {
    double[] result = solvedSide;
    if (updates > 0) {
      for (int k = 0; k < updates; k++) {
        border[k] = Vectors.dot(order, solved, k * order, side, 0) - border[k];
      }
      schur.solve(border);
      result = side;
      System.arraycopy(solvedSide, 0, result, 0, order);
      Vectors.addColumns(order, updates, solved, 0, order, border, 0, result, 0);
    }
    for (int position = 0; position < order; position++) {
      out[owners[position]] = result[position];
    }
    for (int k = 0; k < updates; k++) {
      if (owners[order + k] != NONE) {
        out[owners[order + k]] = -border[k];
      }
    }
  }
}
