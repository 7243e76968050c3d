package io.qpivot.internal.search.integer;

import io.qpivot.internal.verify.Domains;

/**
 * One side of a split: a new bound on a variable.
 *
 * @param distance how far that pushes the variable from its value in the relaxation
 */
record Branch(int variable, boolean up, double bound, double distance) {
  /** Pushes a value to the next allowed one. */
  static Branch of(Domains domains, int variable, double value, boolean up) {
    double bound = up ? domains.above(variable, value) : domains.below(variable, value);
    return new Branch(variable, up, bound, Math.abs(bound - value));
  }

  Box applyTo(Box box) {
    Box part = box.copy();
    (up ? part.lower() : part.upper())[variable] = bound;
    return part;
  }
}
