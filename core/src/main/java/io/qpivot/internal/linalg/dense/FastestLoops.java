package io.qpivot.internal.linalg.dense;

import io.qpivot.kernel.KernelUnavailableException;

/**
 * Chooses the loops, once, into a constant that the JIT inlines. Work on short vectors never
 * touches this class, so a tiny solve does not load the Vector API.
 */
final class FastestLoops {
  private static final Choice CHOICE = choose();

  static final Loops INSTANCE = CHOICE.loops();

  private record Choice(Loops loops, String remark) {}

  private FastestLoops() {}

  /** Names the loops in use, with the reason if they are the plain ones. */
  static String describe() {
    return INSTANCE.describe() + CHOICE.remark();
  }

  static boolean arePlain() {
    return INSTANCE == PlainLoops.INSTANCE;
  }

  private static Choice choose() {
    if ("false".equals(System.getProperty("qpivot.vectors"))) {
      return plain("qpivot.vectors is false");
    }
    Module vectorApi;
    try {
      // A search of the class path in vain would open every jar on it.
      vectorApi =
          Class.forName(
                  "jdk.incubator.vector.VectorSpecies", true, ClassLoader.getPlatformClassLoader())
              .getModule();
    } catch (ClassNotFoundException absent) {
      return plain("start Java with --add-modules jdk.incubator.vector for the Vector API");
    }
    String obstacle = VectorCompiler.obstacle();
    if (obstacle != null) {
      return plain(obstacle);
    }
    try {
      FastestLoops.class.getModule().addReads(vectorApi);
      Class<?> loops = Class.forName("io.qpivot.internal.linalg.dense.VectorLoops");
      return new Choice((Loops) loops.getDeclaredConstructor().newInstance(), "");
    } catch (ReflectiveOperationException | LinkageError e) {
      return plain(KernelUnavailableException.reasonFor(e));
    }
  }

  private static Choice plain(String reason) {
    // Not "+": its first use in a JVM costs more than a small solve.
    return new Choice(PlainLoops.INSTANCE, "; ".concat(reason));
  }
}
