package io.qpivot.internal.portfolio;

/** A solution over the segments at one lambda, with its multipliers. */
public record Optimum(double lambda, double[] x, double[] rowDuals, double[] boundDuals) {}
