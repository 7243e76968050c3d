/** Reads and writes MPS and QPS, fixed or free. */
package io.qpivot.internal.format.mps;
