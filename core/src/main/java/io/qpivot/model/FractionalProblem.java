package io.qpivot.model;

/**
 * An immutable linear-fractional program: the objective q'x + r of a linear program, divided by d'x
 * + d<sub>0</sub>. The denominator must keep one sign, and stay off zero, on the feasible set.
 */
public final class FractionalProblem {
  private final Problem base;
  private final double[] denominator;
  private final double denominatorConstant;

  /** Divides a linear program's objective by d'x + d<sub>0</sub>, and copies d. */
  public FractionalProblem(Problem base, double[] denominator, double denominatorConstant) {
    Checks.require(base.hessian().storage.isZero(), "the numerator must be linear");
    Checks.require(
        Double.isFinite(denominatorConstant),
        "the denominator's constant is " + denominatorConstant);
    Checks.require(base.isContinuous(), "a ratio needs continuous variables");
    this.base = base;
    this.denominator =
        Checks.finiteCopy("denominator's coefficients", denominator, base.variableCount());
    this.denominatorConstant = denominatorConstant;
  }

  /** The variables, the rows, the sense and the numerator. */
  public Problem base() {
    return base;
  }

  /** A copy of d. */
  public double[] denominator() {
    return denominator.clone();
  }

  /** The number d<sub>0</sub>. */
  public double denominatorConstant() {
    return denominatorConstant;
  }
}
