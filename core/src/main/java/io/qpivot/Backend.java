package io.qpivot;

/** Who does the cubic work of a solve. */
public enum Backend {
  /** Java for small work, and a native library where it is present and repays the call. */
  AUTO,
  /** Pure Java, on the Vector API where the JVM has that module. */
  JAVA,
  /** jblas, bound to the current OpenBLAS. */
  JBLAS,
  /** OpenBLAS, called directly. */
  OPENBLAS,
  /** An NVIDIA GPU, through JCuda. It needs the module {@code qpivot-gpu}. */
  CUDA
}
