package io.qpivot.cli.common;

import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Numbers;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The flag that times a solve by repeating it. */
public final class Repeats {
  private static final int MOST = 10_000_000;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Solve N times from scratch, and report the median time.")
  private int count = 1;

  private double median;

  /** The number of solves asked for. */
  public int count() {
    if (count < 1 || count > MOST) {
      throw new BadInput("--repeat must lie between 1 and " + MOST + ", but is " + count);
    }
    return count;
  }

  /** Returns the last result. Ctrl-C ends the repeats, and discards a repeat that it cut short. */
  public <T> T run(Console console, Supplier<T> solve) {
    double[] seconds = new double[count()];
    T result = timed(solve, seconds, 0);
    int done = 1;
    for (; done < seconds.length; done++) {
      T next = timed(solve, seconds, done);
      if (console.interruption().getAsBoolean()) {
        break;
      }
      result = next;
    }
    median = Numbers.median(seconds, done);
    return result;
  }

  private static <T> T timed(Supplier<T> solve, double[] seconds, int slot) {
    long started = System.nanoTime();
    T result = solve.get();
    seconds[slot] = (System.nanoTime() - started) * 1e-9;
    return result;
  }

  public double medianSeconds() {
    return median;
  }
}
