package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.block.BlockProgram;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Watch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The logarithm of a size for each row of a program. As in Curtis and Reid's scaling, those of the
 * entries are fitted in least squares by a size for each matrix and one for each row. Room that a
 * constant leaves on the diagonal is not fitted, since people write any huge number for "no limit".
 */
final class RowFit {
  private static final int MOST_SWEEPS = 200;
  private static final double SETTLED = 0.02;

  /** Room is far if it lies this much above all the nearer constants. */
  private static final double FAR = Math.log(1e3);

  final double[][] logs;
  private final List<BlockData> blocks;
  private final int matrices;

  /** What the fit leaves of each entry's logarithm. */
  private final double[][] errors;

  private final BitSet[] rooms;

  RowFit(BlockProgram problem, Watch watch) {
    blocks = problem.blocks();
    matrices = problem.costs().length + 1;
    logs = blocks.stream().map(data -> new double[data.order]).toArray(double[][]::new);
    errors =
        blocks.stream()
            .map(
                data ->
                    Arrays.stream(data.values).map(value -> Math.log(Math.abs(value))).toArray())
            .toArray(double[][]::new);
    rooms = blocks.stream().map(RowFit::roomsOf).toArray(BitSet[]::new);
    double change = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && change > SETTLED; sweep++) {
      removeMatrixMeans();
      change = 0;
      for (int b = 0; b < errors.length; b++) {
        watch.spend(errors[b].length);
        change = Math.max(change, removeRowMeans(b));
      }
    }
  }

  /** The entries of F0 that are negative, and share a cell of the diagonal with a variable. */
  private static BitSet roomsOf(BlockData data) {
    BitSet shared = new BitSet();
    for (int k = data.starts[1]; k < data.values.length; k++) {
      if (data.rows[k] == data.columns[k]) {
        shared.set(data.rows[k]);
      }
    }
    BitSet rooms = new BitSet();
    for (int k = 0; k < data.starts[1]; k++) {
      rooms.set(
          k, data.rows[k] == data.columns[k] && data.values[k] < 0 && shared.get(data.rows[k]));
    }
    return rooms;
  }

  private void removeMatrixMeans() {
    double[] sums = new double[matrices];
    int[] counts = new int[matrices];
    for (int b = 0; b < errors.length; b++) {
      int[] owners = blocks.get(b).owners;
      for (int k = 0; k < owners.length; k++) {
        if (!rooms[b].get(k)) {
          counts[owners[k] + 1]++;
          sums[owners[k] + 1] += errors[b][k];
        }
      }
    }
    for (int b = 0; b < errors.length; b++) {
      int[] owners = blocks.get(b).owners;
      for (int k = 0; k < owners.length; k++) {
        errors[b][k] -= sums[owners[k] + 1] / Math.max(1, counts[owners[k] + 1]);
      }
    }
  }

  /** Returns the largest change. */
  private double removeRowMeans(int block) {
    BlockData data = blocks.get(block);
    double[] means = new double[data.order];
    int[] counts = new int[data.order];
    for (int k = 0; k < data.values.length; k++) {
      if (!rooms[block].get(k)) {
        means[data.rows[k]] += errors[block][k];
        means[data.columns[k]] += errors[block][k];
        counts[data.rows[k]]++;
        counts[data.columns[k]]++;
      }
    }
    for (int i = 0; i < data.order; i++) {
      means[i] /= Math.max(1, counts[i]);
      logs[block][i] += means[i];
    }
    for (int k = 0; k < data.values.length; k++) {
      errors[block][k] -= (means[data.rows[k]] + means[data.columns[k]]) / 2;
    }
    return Vectors.maxAbs(means);
  }

  /** By block and row, the logarithm of how far its room lies beyond the near constants, or 0. */
  double[][] farness() {
    double near = Double.NEGATIVE_INFINITY;
    DoubleStream.Builder levels = DoubleStream.builder();
    for (int b = 0; b < errors.length; b++) {
      for (int k = 0; k < blocks.get(b).starts[1]; k++) {
        levels.add(errors[b][k]);
        near = rooms[b].get(k) ? near : Math.max(near, errors[b][k]);
      }
    }
    for (double level : levels.build().sorted().toArray()) {
      near = Double.isInfinite(near) || (level > near && level < near + FAR) ? level : near;
    }
    double[][] farness = new double[errors.length][];
    for (int b = 0; b < errors.length; b++) {
      BlockData data = blocks.get(b);
      farness[b] = new double[data.order];
      for (int k = rooms[b].nextSetBit(0); k >= 0; k = rooms[b].nextSetBit(k + 1)) {
        farness[b][data.rows[k]] = Math.max(0, errors[b][k] - near);
      }
    }
    return farness;
  }
}
