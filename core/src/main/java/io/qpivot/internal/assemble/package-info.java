/** The storage inside the model's matrices, and matrices for derived problems. */
package io.qpivot.internal.assemble;
