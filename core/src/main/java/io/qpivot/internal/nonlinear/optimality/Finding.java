package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.result.Status;

/** A candidate with what is proven about it, and why not more. */
public record Finding(Status status, String message, Candidate candidate) {}
