package io.qpivot.internal.linalg.ldl;

/** Replaces pivots that are too small or have the wrong sign, and counts them. */
final class PivotRule {
  private double smallest;
  private double replacement;
  int replaced;

  void reset(double smallest, double replacement) {
    this.smallest = smallest;
    this.replacement = replacement;
    replaced = 0;
  }

  /** Takes a pivot times the sign that it should have. */
  boolean accepts(double signed) {
    return signed > smallest;
  }

  /** Takes a pivot times the sign that it should have, and returns the magnitude to use. */
  double mend(double signed) {
    if (accepts(signed)) {
      return signed;
    }
    replaced++;
    return replacement;
  }
}
