package io.qpivot.expression;

import java.util.Locale;

/** The functions that an expression can call. The logarithm is natural; angles are in radians. */
public enum Elementary {
  ABS,
  SQRT,
  EXP,
  LOG,
  SIN,
  COS;

  /** The function's value; NaN or infinite outside its domain. */
  public double apply(double argument) {
    return switch (this) {
      case ABS -> Math.abs(argument);
      case SQRT -> Math.sqrt(argument);
      case EXP -> Math.exp(argument);
      case LOG -> Math.log(argument);
      case SIN -> Math.sin(argument);
      case COS -> Math.cos(argument);
    };
  }

  /** The name as a .mod file spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
