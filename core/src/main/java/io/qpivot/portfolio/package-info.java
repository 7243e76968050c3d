/** Efficient portfolios and frontiers. Start from {@link io.qpivot.portfolio.Optimizer}. */
@NullMarked
package io.qpivot.portfolio;

import org.jspecify.annotations.NullMarked;
