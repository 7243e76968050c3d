package io.qpivot.internal.verify;

/**
 * What the duals of the bounds, or of the rows, come to. Each prices the limit that its sign names.
 *
 * @param objective their part of the dual objective
 * @param objectiveSize the sum of the magnitudes of its terms
 * @param complementarity the sum of the duals times the slacks of their limits
 * @param unbacked the largest dual whose limit is infinite
 * @param naturalUnbacked the same, with each dual times its unit
 * @param violation how far the worst value lies outside its limits, or 0
 */
record Prices(
    double objective,
    double objectiveSize,
    double complementarity,
    double unbacked,
    double naturalUnbacked,
    double violation) {

  static Prices of(
      int[] indices,
      double sense,
      double[] duals,
      double[] values,
      double[] lower,
      double[] upper,
      double[] units,
      int firstUnit) {
    double objective = 0;
    double size = 0;
    double complementarity = 0;
    double unbacked = 0;
    double naturalUnbacked = 0;
    double violation = 0;
    for (int i : indices) {
      double dual = duals[i];
      double value = values[i];
      if (value < lower[i] || value > upper[i]) {
        violation = Math.max(violation, Math.max(lower[i] - value, value - upper[i]));
      }
      double limit = sense * dual > 0 ? lower[i] : upper[i];
      if (Double.isFinite(limit)) {
        complementarity += Math.abs(dual * (value - limit));
        objective += dual * limit;
        size += Math.abs(dual * limit);
      } else if (dual != 0) {
        unbacked = Math.max(unbacked, Math.abs(dual));
        naturalUnbacked = Math.max(naturalUnbacked, Math.abs(dual) * units[firstUnit + i]);
      }
    }
    return new Prices(objective, size, complementarity, unbacked, naturalUnbacked, violation);
  }
}
