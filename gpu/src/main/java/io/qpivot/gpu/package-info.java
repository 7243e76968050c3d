/** The dense kernels on an NVIDIA device, through JCuda and cuBLAS. */
package io.qpivot.gpu;
