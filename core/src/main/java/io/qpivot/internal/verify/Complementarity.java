package io.qpivot.internal.verify;

/**
 * Checks the duals of one solution against the slacks of another. If two optima of problems that
 * differ in costs and limits pass this both ways, every mix of them is optimal for the same mix of
 * the problems, so a whole segment of a path is proven by its ends.
 */
final class Complementarity {
  private double products;
  private double size;

  private Complementarity() {}

  /** The sum of the duals times the slacks of a point of these data, as a share of its terms. */
  static double between(Evaluation priced, OriginalData data, Evaluation point, double unit) {
    Complementarity sums = new Complementarity();
    int[] variables = Support.union(priced.support(), point.support());
    int[] rows = Support.all(data.rowCount);
    sums.add(variables, data.sense, priced.boundDuals(), point.x(), data.lower, data.upper);
    sums.add(rows, data.sense, priced.rowDuals(), point.rowValues(), data.rowLower, data.rowUpper);
    return sums.products / (unit + sums.size);
  }

  private void add(
      int[] indices,
      double sense,
      double[] duals,
      double[] values,
      double[] lower,
      double[] upper) {
    for (int i : indices) {
      double value = values[i];
      double limit = sense * duals[i] > 0 ? lower[i] : upper[i];
      if (duals[i] != 0) {
        products += Math.abs(duals[i] * (value - limit));
        size += Math.abs(duals[i] * value);
      }
    }
  }
}
