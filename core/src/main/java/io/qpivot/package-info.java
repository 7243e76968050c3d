/** Solves quadratic programs. Start from {@link io.qpivot.Solver}. */
@NullMarked
package io.qpivot;

import org.jspecify.annotations.NullMarked;
