package io.qpivot.internal.nonlinear.sqp;

/** The solution of a subproblem: a move, and the multipliers of the rows and bounds. */
public record Step(double[] d, double[] y, double[] z) {}
