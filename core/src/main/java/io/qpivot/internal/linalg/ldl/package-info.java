/** The sparse LDL' factor of a quasi-definite matrix, and its orderings. */
package io.qpivot.internal.linalg.ldl;
