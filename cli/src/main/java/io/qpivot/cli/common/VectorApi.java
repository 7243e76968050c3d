package io.qpivot.cli.common;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.dense.WarmUp;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.model.Problem;
import io.qpivot.semidefinite.SemidefiniteProblem;

/**
 * Loads the Vector API's module once there is work that repays compiling it. Naming the module on
 * the JVM's command line would print a warning, and slow every start by disabling the archived
 * module graph. The jar's manifest opens the JDK class that does it.
 *
 * <p>Work is counted in matrix entries, times the solves or factorisations that pass over them.
 */
public final class VectorApi {
  private static final double REPAYING_WORK = 1_500_000;

  /** A row brings about this many entries into the factor of a sparse problem. */
  private static final double ENTRIES_PER_ROW = 100;

  private static final double SOLVES_PER_FRONTIER = 8;
  private static final double SEMIDEFINITE_ITERATIONS = 20;

  private VectorApi() {}

  /** The work of one solve. */
  public static double workOf(Problem problem) {
    RowMatrix rows = Storage.of(problem.rows());
    long entries = Storage.of(problem.hessian()).storedEntries() + rows.start(rows.rows());
    return entries + ENTRIES_PER_ROW * rows.rows();
  }

  /** The work of one solve, which factors each block and the Schur complement in each iteration. */
  public static double workOf(SemidefiniteProblem problem) {
    double entries = Math.pow(problem.variableCount(), 2) / 2;
    for (int block = 0; block < problem.blockCount(); block++) {
      entries += Math.pow(problem.order(block), 2);
    }
    return SEMIDEFINITE_ITERATIONS * entries;
  }

  /** The work of a frontier, or of a search along it, for a risk model of so many numbers. */
  public static double workOfFrontier(long entries) {
    return SOLVES_PER_FRONTIER * entries;
  }

  /** Loads it if the work repays that, or is repeated to be timed. */
  public static void loadFor(double work, Repeats repeats) {
    loadFor(repeats.count() > 1 ? REPAYING_WORK : work);
  }

  /** Loads it if the work repays that. */
  public static void loadFor(double work) {
    if (work >= REPAYING_WORK) {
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
