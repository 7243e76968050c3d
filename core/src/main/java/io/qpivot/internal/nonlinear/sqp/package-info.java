/** Sequential quadratic programming. */
package io.qpivot.internal.nonlinear.sqp;
