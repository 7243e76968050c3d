package io.qpivot.tables.internal.market;

import java.nio.file.Path;
import java.util.List;

/**
 * Simple returns as fractions: a row for each period, oldest first, with NaN where one is missing.
 *
 * @param labels the label of the row on which each period ends
 */
public record History(
    Path file,
    List<String> assets,
    List<String> labels,
    double[][] returns,
    double periodsPerYear) {}
