package io.qpivot.portfolio;

import java.io.Serializable;

/**
 * One factor's part in the risk of a portfolio.
 *
 * @param factor its name
 * @param exposure the loadings times the weights, less the benchmark's if the goal has one
 * @param contribution the exposure times its marginal risk
 */
public record FactorRisk(String factor, double exposure, double contribution)
    implements Serializable {}
