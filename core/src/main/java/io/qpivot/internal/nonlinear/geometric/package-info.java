/** Geometric programs, made convex by logarithms. */
package io.qpivot.internal.nonlinear.geometric;
