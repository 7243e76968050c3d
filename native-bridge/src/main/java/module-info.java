/**
 * The jblas and OpenBLAS back ends. Having this module present is all that it takes to use them.
 */
module io.qpivot.nativebridge {
  requires static org.jspecify;
  requires io.qpivot.core;
  requires jblas;
  requires org.bytedeco.javacpp;
  requires org.bytedeco.openblas;

  provides io.qpivot.kernel.KernelProvider with
      io.qpivot.nativebridge.JblasProvider,
      io.qpivot.nativebridge.OpenBlasProvider;
}
