package io.qpivot.internal.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes lines of words and numbers in UTF-8. Every number reads back as the same double. */
public final class TextOutput {
  private static final int BATCH = 1 << 15;

  private final OutputStream out;
  private final StringBuilder pending = new StringBuilder();
  private int lineStart;

  public TextOutput(OutputStream out) {
    this.out = out;
  }

  /** Whether a value is the zero that a reader assumes, and so can be left out. */
  public static boolean isDefault(double value) {
    return Double.doubleToRawLongBits(value) == 0;
  }

  public TextOutput text(String text) {
    pending.append(text);
    return this;
  }

  /** Writes a space and a word. */
  public TextOutput word(String word) {
    return text(" ").text(word);
  }

  /** Writes a space and a number; every reader takes 1e30 for infinity. */
  public TextOutput number(double value) {
    pending.append(' ');
    if (Double.isInfinite(value)) {
      pending.append(value > 0 ? "1e30" : "-1e30");
    } else if (Math.abs(value) < 1e15 && Double.compare(value, (long) value) == 0) {
      pending.append((long) value);
    } else {
      pending.append(value);
    }
    return this;
  }

  public int column() {
    return pending.length() - lineStart;
  }

  public TextOutput padTo(int column) {
    while (column() < column) {
      pending.append(' ');
    }
    return this;
  }

  public void endLine() throws IOException {
    pending.append('\n');
    if (pending.length() > BATCH) {
      flush();
    }
    lineStart = pending.length();
  }

  public void line(String text) throws IOException {
    text(text).endLine();
  }

  public void flush() throws IOException {
    out.write(pending.toString().getBytes(StandardCharsets.UTF_8));
    pending.setLength(0);
  }
}
