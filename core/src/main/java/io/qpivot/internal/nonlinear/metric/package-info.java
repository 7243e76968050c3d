/** Descent in a variable metric: gradient, Newton, BFGS, affine scaling and barrier. */
package io.qpivot.internal.nonlinear.metric;
