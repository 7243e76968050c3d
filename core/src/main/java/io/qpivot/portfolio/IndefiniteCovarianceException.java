package io.qpivot.portfolio;

import java.util.Locale;

/** A given covariance is indefinite beyond rounding. {@link Covariances#repair} mends it. */
public final class IndefiniteCovarianceException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final double smallestEigenvalue;

  IndefiniteCovarianceException(String what, double[] risingEigenvalues) {
    super(
        String.format(
            Locale.ROOT,
            "the %s is not positive semidefinite: its smallest eigenvalue is %.6g, and its largest"
                + " %.6g",
            what,
            risingEigenvalues[0],
            risingEigenvalues[risingEigenvalues.length - 1]));
    smallestEigenvalue = risingEigenvalues[0];
  }

  /** The smallest eigenvalue, which is negative. */
  public double smallestEigenvalue() {
    return smallestEigenvalue;
  }
}
