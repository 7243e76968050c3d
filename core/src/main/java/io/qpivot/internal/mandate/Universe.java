package io.qpivot.internal.mandate;

import io.qpivot.model.Hessian;
import java.util.Arrays;

/** The assets' expected returns and covariance. Nobody changes the array. */
public record Universe(double[] means, RiskModel risk) {
  public static Universe of(double[] means, Hessian covariance) {
    return new Universe(means, new RiskModel(covariance));
  }

  /** Returns an array with this value for each asset. */
  public double[] filled(double value) {
    double[] values = new double[means.length];
    Arrays.fill(values, value);
    return values;
  }
}
