package io.qpivot.smooth;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * A function given by code. Outside its domain it returns NaN, and the step that led there is
 * shortened. It is called on the solving thread, with arrays that it may keep or change. {@link
 * DerivativeCheck} compares its derivatives with differences.
 */
public interface SmoothFunction {
  /** The value at x. */
  double value(double[] x);

  /** The gradient at x, as long as x. */
  double[] gradient(double[] x);

  /** The whole Hessian at x. Without one, differences of the gradient stand in for it. */
  default Optional<double[][]> hessian(double[] x) {
    return Optional.empty();
  }

  /** Declares the function convex within the bounds. A status of OPTIMAL relies on it unchecked. */
  default boolean isConvex() {
    return false;
  }

  /** Declares it concave in the same way. A linear function is both. */
  default boolean isConcave() {
    return false;
  }

  /** The function with this value and gradient, of which nothing is declared. */
  static SmoothFunction of(ToDoubleFunction<double[]> value, UnaryOperator<double[]> gradient) {
    return new SmoothFunction() {
      @Override
      public double value(double[] x) {
        return value.applyAsDouble(x);
      }

      @Override
      public double[] gradient(double[] x) {
        return gradient.apply(x);
      }
    };
  }
}
