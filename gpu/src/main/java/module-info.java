/** The CUDA back end. Having this module present is all that it takes to use it. */
module io.qpivot.gpu {
  requires static org.jspecify;
  requires io.qpivot.core;
  requires jcublas;
  requires jcuda;

  provides io.qpivot.kernel.KernelProvider with
      io.qpivot.gpu.CudaProvider;
}
