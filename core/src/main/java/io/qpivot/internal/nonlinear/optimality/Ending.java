package io.qpivot.internal.nonlinear.optimality;

/** Where a method or its judge ended, and why. */
public record Ending(Candidate candidate, Reason reason) {}
