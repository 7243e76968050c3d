/**
 * Efficient portfolios and frontiers. Start from {@link io.qpivot.portfolio.Optimizer}.
 *
 * @serial exclude
 */
@NullMarked
package io.qpivot.portfolio;

import org.jspecify.annotations.NullMarked;
