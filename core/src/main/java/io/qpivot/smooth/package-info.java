/** Smooth nonlinear programs. Start from {@link io.qpivot.smooth.SmoothSolver}. */
@NullMarked
package io.qpivot.smooth;

import org.jspecify.annotations.NullMarked;
