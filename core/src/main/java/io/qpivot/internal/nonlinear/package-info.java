/** The methods for smooth problems, behind {@code io.qpivot.smooth}. */
package io.qpivot.internal.nonlinear;
