package io.qpivot.smooth;

import io.qpivot.internal.calculus.Jet;
import io.qpivot.internal.calculus.Tolerances;
import io.qpivot.internal.support.TraceText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Compares a function's derivatives with central differences. */
public final class DerivativeCheck {

  private DerivativeCheck() {}

  /**
   * Describes each entry of the gradient, and of the Hessian if there is one, that differences do
   * not confirm to five digits at x. The list is empty if all agree.
   *
   * @throws IllegalArgumentException if the function or its gradient is not finite at x
   */
  public static List<String> mismatches(SmoothFunction function, double... x) {
    double[] lower = Arrays.stream(x).map(any -> Double.NEGATIVE_INFINITY).toArray();
    Callback callback =
        new Callback(function, lower, Arrays.stream(lower).map(Math::abs).toArray());
    Jet jet = callback.at(x);
    if (!jet.isFinite()) {
      throw new IllegalArgumentException(
          "the function or its gradient is not finite at this point");
    }
    List<String> found = new ArrayList<>();
    Optional<double[][]> hessian = function.hessian(x.clone());
    for (int j = 0; j < x.length; j++) {
      double unit = Callback.unit(x[j]);
      double noise = Tolerances.QUOTIENT_NOISE / unit;
      double slope = callback.difference(x, j, at -> new double[] {function.value(at)})[0];
      double[] bends = callback.difference(x, j, callback::slopes);
      double slack =
          noise * jet.size()
              + Tolerances.QUOTIENT_TRUNCATION * Math.abs(bends[j]) * unit
              + Tolerances.LEAST_SLOPE_ERROR;
      compare("gradient[" + j + "]", jet.slopes()[j], slope, slack, found);
      slack = noise * jet.steepest() + Tolerances.LEAST_CURVATURE_ERROR;
      for (int i = 0; i < x.length && hessian.isPresent(); i++) {
        compare("hessian[" + i + "][" + j + "]", hessian.get()[i][j], bends[i], slack, found);
      }
    }
    return found;
  }

  private static void compare(
      String entry, double given, double seen, double slack, List<String> found) {
    if (!(Math.abs(given - seen) <= Tolerances.DERIVATIVE_MISMATCH * Math.abs(seen) + slack)) {
      found.add(entry + " is " + given + ", but differences give " + TraceText.number(seen));
    }
  }
}
