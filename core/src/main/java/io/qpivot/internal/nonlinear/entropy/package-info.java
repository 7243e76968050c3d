/** Entropy programs, solved through their duals. */
package io.qpivot.internal.nonlinear.entropy;
