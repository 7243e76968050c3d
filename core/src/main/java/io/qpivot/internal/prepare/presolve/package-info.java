/** Sparse, reduced problems, and the way back to the whole one. */
package io.qpivot.internal.prepare.presolve;
