/** Geometric programs, made convex by logarithms. */
package io.qpivot.internal.calculus.geometric;
