package io.qpivot.bench;

import io.qpivot.Settings;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Solves on one thread. */
@SuppressWarnings("NullAway.Init")
public class SolveBenchmark extends Solves {
  @Param({"long-only:500", "long-short:500", "polytope:100"})
  public String workload;

  @Setup
  public void build() {
    open(workload, Settings.defaults().withThreads(1));
  }
}
