/** Reads the scalar subset of AMPL. */
package io.qpivot.internal.format.mod;
