package io.qpivot.verify;

/**
 * Checks the duals of one solution against the slacks of another. If two optima of problems that
 * differ in costs and limits pass this both ways, every mix of them is optimal for the same mix of
 * the problems, so a whole segment of a path is proven by its ends.
 */
final class Complementarity {
  private double products;
  private double size;

  private Complementarity() {}

  /** The sum of the duals times the slacks, as a share of the size of its terms. */
  static double between(Evaluation priced, OriginalData data, Evaluation point, double unit) {
    Complementarity sums = new Complementarity();
    sums.add(data.sense, priced.boundDuals(), point.x(), data.lower, data.upper);
    sums.add(data.sense, priced.rowDuals(), point.rowValues(), data.rowLower, data.rowUpper);
    return sums.products / (unit + sums.size);
  }

  private void add(double sense, double[] duals, double[] values, double[] lower, double[] upper) {
    for (int i = 0; i < duals.length; i++) {
      double value = values[i];
      double limit = sense * duals[i] > 0 ? lower[i] : upper[i];
      // Most weights of a large portfolio rest on a limit of zero, and add nothing.
      if ((value != 0 || limit != 0) && duals[i] != 0) {
        products += Math.abs(duals[i] * (value - limit));
        size += Math.abs(duals[i] * value);
      }
    }
  }
}
