/** Matrix storage, and small dense factors and eigenvalues. */
package io.qpivot.internal.linalg.matrix;
