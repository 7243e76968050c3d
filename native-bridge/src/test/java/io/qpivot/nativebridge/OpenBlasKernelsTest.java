package io.qpivot.nativebridge;

class OpenBlasKernelsTest extends NativeContract {
  OpenBlasKernelsTest() {
    super("openblas");
  }
}
