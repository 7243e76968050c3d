/** Dense and sparse LU factors, and the updated basis of the simplex method. */
package io.qpivot.internal.linalg.lu;
