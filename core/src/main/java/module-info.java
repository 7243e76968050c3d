/** The qpivot engine. Only the packages exported to everyone are its API. */
module io.qpivot.core {
  requires static jdk.management;
  requires static org.jspecify;

  exports io.qpivot;
  exports io.qpivot.expression;
  exports io.qpivot.fit;
  exports io.qpivot.format;
  exports io.qpivot.model;
  exports io.qpivot.portfolio;
  exports io.qpivot.result;
  exports io.qpivot.smooth;
  exports io.qpivot.semidefinite;
  exports io.qpivot.internal.history to
      io.qpivot.tables;
  exports io.qpivot.internal.support to
      io.qpivot.tables;
  exports io.qpivot.internal.linalg.dense to
      io.qpivot.gpu;
  exports io.qpivot.kernel to
      io.qpivot.nativebridge,
      io.qpivot.gpu;

  uses io.qpivot.kernel.KernelProvider;
}
