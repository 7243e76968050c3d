package io.qpivot.result;

/**
 * The class of an objective on its feasible set, judged as a minimisation.
 *
 * @param reason why, in words for a user, which may change
 */
public record Classification(Curvature curvature, String reason) {}
