package io.qpivot.internal.convex.fit;

import io.qpivot.internal.verify.FitProblem;

/**
 * A fit and the API's solver that is to make it, which that solver's class turns into a solution.
 */
public record FitCall(AutoCloseable solver, FitProblem problem) {}
