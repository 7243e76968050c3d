package io.qpivot.internal.linalg.dense;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/**
 * Has the JIT compile the Vector API loops on a little made-up data. Until then they run a hundred
 * times slower than plain loops, which on a large problem wastes seconds.
 */
public final class WarmUp {
  private static final long LONGEST_NANOS = 5_000_000_000L;
  private static final long PAUSE_NANOS = 2_000_000;
  private static final int LOOPS = 12;
  private static final int CALLS = 400;
  private static final int LONGEST = 40;

  /** A compiled call takes some 20 nanoseconds, and one that boxes its vectors over 500. */
  private static final long COMPILED_NANOS = 150;

  private final double[] a = new double[1024];
  private final double[] x = new double[LONGEST + 16];
  private final double[] y = new double[1024];
  private final double[] sizes = new double[LONGEST + 16];

  private WarmUp() {
    Arrays.fill(a, 1);
  }

  /** Returns when the loops are fast, or after a few seconds if they never become so. */
  public static void vectorLoops() {
    if (FastestLoops.arePlain()) {
      return;
    }
    WarmUp work = new WarmUp();
    boolean[] compiled = new boolean[LOOPS];
    long deadline = System.nanoTime() + LONGEST_NANOS;
    for (int left = LOOPS; left > 0 && System.nanoTime() - deadline < 0; ) {
      for (int loop = 0; loop < LOOPS; loop++) {
        if (!compiled[loop] && work.time(FastestLoops.INSTANCE, loop) <= CALLS * COMPILED_NANOS) {
          compiled[loop] = true;
          left--;
        }
      }
      // The compiler may need this core.
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  /** Varies the lengths, so that every branch is compiled. */
  private long time(Loops loops, int loop) {
    long started = System.nanoTime();
    for (int call = 0; call < CALLS; call++) {
      int length = Loops.SHORTEST + call % (LONGEST - Loops.SHORTEST);
      int few = 1 + call % Loops.TILE_COLUMNS;
      switch (loop) {
        case 0 -> loops.addTile(length / 2, few, 1, a, 0, x, 0, 1, y, 0, LONGEST);
        case 1 -> loops.addFourDots(length, 1, a, 0, LONGEST, x, 0, y, 0);
        case 2 -> loops.addFourColumns(length, a, 0, 1, 2, 3, 0, 0, 0, 0, y, 0);
        case 3 -> loops.solveTile(few, a, 0, LONGEST, y, 0);
        case 4 -> loops.dot(length, a, 0, x, 0);
        case 5 -> loops.addScaled(length, 1, x, 0, y, 0);
        case 6 -> loops.maxAbs(length, a, 0);
        case 7 -> loops.maxAbsProduct(length, a, 0, x, 0);
        case 8 -> loops.multiplyEach(length, 1, a, 0, y, 0);
        case 9 -> loops.rotate(length, 1, 0, x, 0, y, 0);
        case 10 -> loops.addFourColumnsAndSizes(length, a, 0, 1, 2, 3, x, y, sizes);
        default -> {
          loops.addScaledAndSizes(length, 0, a, 0, y, sizes);
          loops.dotAndSize(length, a, 0, x, y, sizes, 0);
        }
      }
    }
    return System.nanoTime() - started;
  }
}
