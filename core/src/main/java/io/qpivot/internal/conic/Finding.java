package io.qpivot.internal.conic;

import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import org.jspecify.annotations.Nullable;

/** The best point of a search, and its proof. A ray may be there although no point is feasible. */
public record Finding(
    Status status,
    double[] x,
    double[][] dual,
    Residuals residuals,
    double objective,
    double dualObjective,
    double @Nullable [] ray,
    double @Nullable [][] infeasibility) {}
