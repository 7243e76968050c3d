package io.qpivot.internal.search.global;

/** A range for each scaled variable. */
record Box(double[] lower, double[] upper) {
  /** A copy with another range for one variable. */
  Box with(int variable, double from, double to) {
    Box part = new Box(lower.clone(), upper.clone());
    part.lower[variable] = from;
    part.upper[variable] = to;
    return part;
  }

  double centre(int variable) {
    return (lower[variable] + upper[variable]) / 2;
  }

  double radius(int variable) {
    return (upper[variable] - lower[variable]) / 2;
  }

  boolean isFinite(int variable) {
    return Double.isFinite(radius(variable));
  }
}
