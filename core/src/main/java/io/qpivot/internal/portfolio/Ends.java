package io.qpivot.internal.portfolio;

/** The portfolios of least risk and of greatest return, whose figures may be infinite. */
public record Ends(Moments least, Moments most) {}
