package io.qpivot.internal.convex.separable;

import io.qpivot.internal.support.Heap;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/**
 * The matrix J'GJ over the free assets, where G holds how far each gives. It is the assets' part of
 * the dual's Hessian, and follows a change of the partition by the rows that enter and leave.
 */
final class FreeGram {
  /** Assets are gathered in blocks of this many, which stay in cache. */
  private static final int BLOCK = 128;

  private final Coupling coupling;
  private final DenseKernels kernels;
  private final int order;
  private final int dense;

  /** The upper triangle, column-major. */
  private final double[] entries;

  /** The state in which each asset is counted. */
  private final byte[] counted;

  /** Whether every asset is counted with a give that lasts. */
  private boolean lasts = true;

  private final int[] entering;
  private final int[] leaving;
  private final double[] roots = new double[BLOCK];
  private final double[] block;

  /** Each downdate leaves its rounding behind. */
  private int downdates;

  private int free;

  FreeGram(Coupling coupling, DenseKernels kernels) {
    this.coupling = coupling;
    this.kernels = kernels;
    order = coupling.columns.length;
    dense = coupling.gross + 1;
    entries = Heap.doubles((long) order * order);
    counted = new byte[coupling.assets()];

    entering = new int[counted.length];
    leaving = new int[counted.length];
    block = new double[BLOCK * dense];
  }

  /** Copies both triangles. */
  void copyTo(double[] whole) {
    for (int j = 0; j < order; j++) {
      for (int i = 0; i <= j; i++) {
        whole[i + j * order] = entries[i + j * order];
        whole[j + i * order] = entries[i + j * order];
      }
    }
  }

  /** Catches up with the assets, and returns whether anything changed. */
  boolean update(Assets assets) {
    byte[] states = assets.states;
    int enter = 0;
    int leave = 0;
    for (int i = nextChange(states, 0); i >= 0; i = nextChange(states, i + 1)) {
      entering[enter] = i;
      leaving[leave] = i;
      enter += states[i] & 1;
      leave += counted[i] & 1;
    }
    free += enter - leave;
    boolean stale = !lasts || !areSteady(assets);
    downdates += leave;
    if (stale || enter + leave > free || downdates > 4 * states.length) {
      Arrays.fill(entries, 0);
      downdates = 0;
      enter = 0;
      for (int i = 0; i < states.length; i++) {
        entering[enter] = i;
        enter += states[i] & 1;
      }
      stale = true;
      lasts = true;
    } else {
      add(assets, leaving, leave, counted, -1);
    }
    add(assets, entering, enter, states, 1);
    System.arraycopy(states, 0, counted, 0, states.length);
    return stale || enter + leave > 0;
  }

  private int nextChange(byte[] states, int from) {
    int offset = Arrays.mismatch(states, from, states.length, counted, from, states.length);
    return offset < 0 ? -1 : from + offset;
  }

  private boolean areSteady(Assets assets) {
    for (int i = 0; !assets.areAllSteady() && i < counted.length; i++) {
      if (counted[i] != Assets.HELD && !assets.isSteady(i)) {
        return false;
      }
    }
    return true;
  }

  private void add(Assets assets, int[] chosen, int count, byte[] states, double sign) {
    for (int first = 0; first < count; first += BLOCK) {
      int depth = Math.min(BLOCK, count - first);
      for (int slot = 0; slot < depth; slot++) {
        int i = chosen[first + slot];
        lasts &= assets.isSteady(i);
        roots[slot] = Math.sqrt(assets.give(i));
        block[coupling.trade * BLOCK + slot] = roots[slot] * Assets.tradeSign(states[i]);
        block[coupling.gross * BLOCK + slot] = roots[slot] * Assets.grossSign(states[i]);
      }
      for (int j = 0; j < coupling.trade; j++) {
        gather(coupling.columns[j].values(), chosen, first, depth, j * BLOCK);
      }
      kernels.addGram(dense, depth, sign, block, 0, BLOCK, entries, 0, order);
      for (int slot = 0; slot < depth; slot++) {
        addSparse(chosen[first + slot], slot, sign);
      }
    }
  }

  private void gather(double[] column, int[] chosen, int first, int depth, int to) {
    for (int slot = 0; slot < depth; slot++) {
      block[to + slot] = roots[slot] * column[chosen[first + slot]];
    }
  }

  private void addSparse(int asset, int slot, double sign) {
    int start = coupling.starts[asset];
    for (int p = start; p < coupling.starts[asset + 1]; p++) {
      int column = coupling.sparseColumns[p] * order;
      double weight = sign * roots[slot] * coupling.sparseValues[p];
      for (int j = 0; j < dense; j++) {
        entries[column + j] += weight * block[j * BLOCK + slot];
      }
      for (int q = start; q <= p; q++) {
        entries[column + coupling.sparseColumns[q]] +=
            weight * roots[slot] * coupling.sparseValues[q];
      }
    }
  }
}
