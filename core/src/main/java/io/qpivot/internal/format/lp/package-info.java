/** Reads and writes the CPLEX LP format. */
package io.qpivot.internal.format.lp;
