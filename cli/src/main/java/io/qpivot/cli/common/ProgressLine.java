package io.qpivot.cli.common;

import io.qpivot.Settings;
import io.qpivot.result.Progress;
import io.qpivot.tables.internal.common.Numbers;
import java.util.function.Consumer;

/** One line on a terminal that follows a long solve, and is wiped when the solve ends. */
public final class ProgressLine implements Consumer<Progress>, AutoCloseable {
  private static final double FIRST_SECONDS = 1;
  private static final double INTERVAL_SECONDS = 0.2;
  private static final String WIPE = "\r\u001b[K";

  private final Console console;
  private double due = FIRST_SECONDS;

  /** Draws on this console. */
  public ProgressLine(Console console) {
    this.console = console;
  }

  /** Adds Ctrl-C and, on a terminal, this line. */
  public Settings watch(Settings settings) {
    Settings cancellable = settings.withCancellation(console.interruption().watch());
    return console.isTerminal() ? cancellable.withProgressListener(this) : cancellable;
  }

  @Override
  public void accept(Progress progress) {
    if (progress.seconds() >= due) {
      due = progress.seconds() + INTERVAL_SECONDS;
      String left =
          Double.isFinite(progress.remaining())
              ? ", " + Numbers.rough(progress.remaining()) + " to go"
              : "";
      draw(
          "%s: iteration %s%s, %s s (Ctrl-C stops)"
              .formatted(progress.stage(), progress.iterations(), left, (long) progress.seconds()));
    }
  }

  private void draw(String line) {
    console.err().print(WIPE + line);
    console.err().flush();
  }

  @Override
  public void close() {
    if (due > FIRST_SECONDS) {
      draw("");
    }
  }
}
