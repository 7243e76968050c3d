package io.qpivot.internal.verify;

/**
 * Units in which a problem's coefficients are near 1. The verifier measures in these as well as in
 * the user's and takes the worse result, so a poor choice can reject an answer but never pass one.
 */
public interface Units {
  /** The unit of a variable, or of row i at index n + i. */
  double unit(int index);

  /** The objective times this has unit size; the sign does not matter. */
  double weight();
}
