package io.qpivot.internal.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A problem with each matrix F replaced by D F D, for a diagonal D that evens out the rows. That
 * leaves x as it is and turns Y into inv(D) Y inv(D). The steps do not depend on D, but a start at
 * multiples of the identity does. As in Curtis and Reid's scaling, the logarithms of the entries
 * are fitted in least squares by a size for each matrix and one for each row.
 */
final class Balance {
  private static final int SWEEPS = 12;

  /** Rows whose sizes lie within this ratio are no obstacle. */
  private static final double HARMLESS_SPREAD = 1e5;

  final Program problem;
  final Magnitudes sizes;

  /** The squares of inv(D), by block; empty if D is the identity. */
  private final double[][] rowSizes;

  private Balance(Program problem, double[][] rowSizes) {
    this.problem = problem;
    this.rowSizes = rowSizes;
    sizes = new Magnitudes(problem);
  }

  /** The forms to try in turn: the balanced one if the rows need it, and the given one. */
  static List<Balance> formsOf(Program given) {
    Balance plain = new Balance(given, new double[0][]);
    double[][] logs = fitRows(given);
    DoubleSummaryStatistics range =
        Arrays.stream(logs).flatMapToDouble(Arrays::stream).summaryStatistics();
    double spread = Math.exp(range.getMax() - range.getMin());
    if (!(spread > HARMLESS_SPREAD && spread < 1e100)) {
      return List.of(plain);
    }
    double[][] rowSizes = new double[logs.length][];
    List<BlockData> blocks = new ArrayList<>();
    for (int b = 0; b < logs.length; b++) {
      // Powers of 4 keep the scaling exact, and sizes above 1 keep it from overflowing.
      rowSizes[b] =
          Arrays.stream(logs[b])
              .map(log -> Math.pow(4, Math.rint((log - range.getMin()) / Math.log(4))))
              .toArray();
      blocks.add(divided(given.blocks().get(b), rowSizes[b]));
    }
    return List.of(new Balance(new Program(given.costs(), blocks), rowSizes), plain);
  }

  /** The Y of the given problem that one of this form stands for. */
  double[][] restore(double[][] dual) {
    double[][] given = dual.clone();
    for (int b = 0; b < rowSizes.length; b++) {
      given[b] = dual[b].clone();
      Squares.divideBothSides(problem.blocks().get(b), rowSizes[b], given[b]);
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

  /** The logarithm of each row's size, by turns of fitting the matrices and the rows. */
  private static double[][] fitRows(Program problem) {
    double[][] errors = new double[problem.blocks().size()][];
    double[][] logs = new double[errors.length][];
    for (int b = 0; b < errors.length; b++) {
      BlockData data = problem.blocks().get(b);
      errors[b] = Arrays.stream(data.values).map(value -> Math.log(Math.abs(value))).toArray();
      logs[b] = new double[data.order];
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      removeMatrixMeans(problem, errors);
      for (int b = 0; b < errors.length; b++) {
        removeRowMeans(problem.blocks().get(b), errors[b], logs[b]);
      }
    }
    return logs;
  }

  private static void removeMatrixMeans(Program problem, double[][] errors) {
    double[] sums = new double[problem.costs().length + 1];
    int[] counts = new int[sums.length];
    for (int b = 0; b < errors.length; b++) {
      int[] owners = problem.blocks().get(b).owners;
      for (int k = 0; k < owners.length; k++) {
        counts[owners[k] + 1]++;
        sums[owners[k] + 1] += errors[b][k];
      }
    }
    for (int b = 0; b < errors.length; b++) {
      int[] owners = problem.blocks().get(b).owners;
      for (int k = 0; k < owners.length; k++) {
        errors[b][k] -= sums[owners[k] + 1] / counts[owners[k] + 1];
      }
    }
  }

  private static void removeRowMeans(BlockData data, double[] errors, double[] logs) {
    double[] means = new double[data.order];
    int[] counts = new int[data.order];
    for (int k = 0; k < errors.length; k++) {
      means[data.rows[k]] += errors[k];
      means[data.columns[k]] += errors[k];
      counts[data.rows[k]]++;
      counts[data.columns[k]]++;
    }
    for (int i = 0; i < data.order; i++) {
      means[i] /= Math.max(1, counts[i]);
      logs[i] += means[i];
    }
    for (int k = 0; k < errors.length; k++) {
      errors[k] -= (means[data.rows[k]] + means[data.columns[k]]) / 2;
    }
  }
}
