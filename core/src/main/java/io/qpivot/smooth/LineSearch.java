package io.qpivot.smooth;

/** How far a variable-metric method goes along its direction. */
public enum LineSearch {
  /** EXACT for conjugate gradients, which rely on it, and ARMIJO for the others. */
  AUTO,
  /** Halves the step until the objective falls enough. */
  ARMIJO,
  /** Goes to a minimum along the step. */
  EXACT
}
