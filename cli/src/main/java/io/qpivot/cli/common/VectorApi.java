package io.qpivot.cli.common;

import io.qpivot.kernel.WarmUp;
import io.qpivot.linalg.RowMatrix;
import io.qpivot.linalg.Storage;
import io.qpivot.model.Problem;

/**
 * Loads the Vector API's module once there is work that repays compiling it. Naming the module on
 * the JVM's command line would print a warning, and slow every start by disabling the archived
 * module graph. The jar's manifest opens the JDK class that does it.
 */
public final class VectorApi {
  private static final long REPAYING_ENTRIES = 1_500_000;

  /** A row brings about this many entries into the factor of a sparse problem. */
  private static final long ENTRIES_PER_ROW = 100;

  private VectorApi() {}

  /** Loads it if solving this problem so many times is much work. */
  public static void loadFor(Problem problem, int solves) {
    RowMatrix rows = Storage.of(problem.rows());
    long entries = Storage.of(problem.hessian()).storedEntries() + rows.start(rows.rows());
    if (solves > 1 || entries + ENTRIES_PER_ROW * rows.rows() >= REPAYING_ENTRIES) {
      load();
    }
  }

  /** Must come before the first solve. Returns once the JIT has compiled the loops. */
  public static void load() {
    if (loadModule()) {
      WarmUp.vectorLoops();
    }
  }

  /** Where this fails, the kernels use plain loops. */
  public static boolean loadModule() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      return true;
    } catch (ReflectiveOperationException unavailable) {
      return false;
    }
  }
}
