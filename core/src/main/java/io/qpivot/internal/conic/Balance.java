package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.block.BlockProgram;
import io.qpivot.internal.linalg.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A problem with each matrix F replaced by D F D, for a diagonal D that evens out the rows. That
 * leaves x as it is and turns Y into inv(D) Y inv(D). The steps do not depend on D, but a start at
 * multiples of the identity does.
 */
final class Balance {
  /** Rows whose sizes lie within this ratio are no obstacle. */
  private static final double HARMLESS_SPREAD = 1e3;

  private static final double WIDEST_SPREAD = 0x1p332;

  final BlockProgram problem;
  final Magnitudes sizes;

  /** The squares of inv(D), by block; empty if D is the identity. */
  private final double[][] rowSizes;

  private Balance(BlockProgram problem, double[][] rowSizes) {
    this.problem = problem;
    this.rowSizes = rowSizes;
    sizes = new Magnitudes(problem);
  }

  /**
   * The forms to try in turn. In the first, far limits are shrunk until they set no scale, which
   * suits a mix of idle and binding ones. The last is the given one.
   */
  static List<Balance> formsOf(BlockProgram given, double[][] logs, double[][] farness) {
    boolean uneven = spreadOf(logs) > HARMLESS_SPREAD;
    List<Balance> forms = new ArrayList<>();
    if (spreadOf(farness) > 1) {
      double[][] shrunk = BlockProgram.copyOf(farness);
      for (int b = 0; b < logs.length && uneven; b++) {
        Vectors.addScaled(logs[b].length, 1, logs[b], 0, shrunk[b], 0);
      }
      forms.add(of(given, shrunk));
    }
    if (uneven) {
      forms.add(of(given, logs));
    }
    forms.add(new Balance(given, new double[0][]));
    return forms;
  }

  private static DoubleSummaryStatistics rangeOf(double[][] logs) {
    return Arrays.stream(logs).flatMapToDouble(Arrays::stream).summaryStatistics();
  }

  private static double spreadOf(double[][] logs) {
    DoubleSummaryStatistics range = rangeOf(logs);
    return Math.exp(range.getMax() - range.getMin());
  }

  private static Balance of(BlockProgram given, double[][] logs) {
    double least = rangeOf(logs).getMin();
    double[][] rowSizes = new double[logs.length][];
    List<BlockData> blocks = new ArrayList<>();
    for (int b = 0; b < logs.length; b++) {
      // Powers of 4 keep the scaling exact, and sizes above 1 keep it from overflowing.
      rowSizes[b] =
          Arrays.stream(logs[b])
              .map(
                  log ->
                      Math.min(WIDEST_SPREAD, Math.pow(4, Math.rint((log - least) / Math.log(4)))))
              .toArray();
      blocks.add(divided(given.blocks().get(b), rowSizes[b]));
    }
    return new Balance(new BlockProgram(given.costs(), blocks), rowSizes);
  }

  /** A copy of Y in the units of the given problem. */
  double[][] restore(double[][] dual) {
    double[][] given = BlockProgram.copyOf(dual);
    for (int b = 0; b < rowSizes.length; b++) {
      problem.blocks().get(b).divideBothSides(rowSizes[b], given[b]);
    }
    return given;
  }

  private static BlockData divided(BlockData data, double[] rowSizes) {
    BlockData.Collector entries = new BlockData.Collector(data.order, data.diagonal);
    for (int k = 0; k < data.values.length; k++) {
      double size = Math.sqrt(rowSizes[data.rows[k]] * rowSizes[data.columns[k]]);
      entries.add(data.owners[k], data.rows[k], data.columns[k], data.values[k] / size);
    }
    return new BlockData(entries);
  }
}
