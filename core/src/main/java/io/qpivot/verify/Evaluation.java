package io.qpivot.verify;

import io.qpivot.result.Activity;
import io.qpivot.result.Residuals;

/**
 * A point with its duals, in the user's units, and what was measured there. The activities list the
 * variables and then the rows. Nobody changes the arrays.
 */
public record Evaluation(
    double[] x,
    double[] rowValues,
    double[] rowDuals,
    double[] boundDuals,
    Activity[] activities,
    double quadraticTerm,
    double objective,
    Residuals residuals) {}
