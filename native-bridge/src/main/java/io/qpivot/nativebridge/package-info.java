/** The dense kernels on OpenBLAS, called directly or through jblas. */
package io.qpivot.nativebridge;
