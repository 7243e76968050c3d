package io.qpivot.result;

/** Where a solution holds a variable or a row. */
public enum Activity {
  /** At its lower limit. */
  LOWER,
  /** At its upper limit. */
  UPPER,
  /** At both, which are equal. */
  FIXED,
  /** At neither; its dual is zero. */
  BETWEEN
}
