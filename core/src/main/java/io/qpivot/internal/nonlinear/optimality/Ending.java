package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.verify.smooth.Reason;

/** Where a method ended, and why it would prove nothing if it got no further. */
public record Ending(Candidate candidate, Reason reason) {}
