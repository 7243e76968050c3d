package io.qpivot.model;

/** Which values between its bounds a variable may take. */
public enum VariableKind {
  /** Any. */
  CONTINUOUS,
  /** Whole numbers. */
  INTEGER,
  /** 0 and 1. A problem narrows the bounds to these. */
  BINARY,
  /** Any, and also 0 if that lies outside the bounds. */
  SEMI_CONTINUOUS,
  /** Whole numbers, and also 0 if that lies outside the bounds. */
  SEMI_INTEGER;

  /** Whether only whole numbers are allowed. */
  public boolean isWhole() {
    return this == INTEGER || this == BINARY || this == SEMI_INTEGER;
  }

  /** Whether 0 is allowed whatever the bounds are. */
  public boolean isSemi() {
    return this == SEMI_CONTINUOUS || this == SEMI_INTEGER;
  }
}
