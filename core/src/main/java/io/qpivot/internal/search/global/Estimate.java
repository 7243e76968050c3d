package io.qpivot.internal.search.global;

/**
 * What a relaxation says of a box.
 *
 * @param errors for each variable, how much the relaxation loses by it at x
 * @param noise the rounding that was taken off the bound
 */
record Estimate(double bound, double[] x, double[] rowDuals, double[] errors, double noise) {}
