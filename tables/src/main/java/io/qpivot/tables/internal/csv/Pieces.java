package io.qpivot.tables.internal.csv;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipException;

/** Cuts a long CSV file between its records, so that only a piece of it is in memory at a time. */
final class Pieces implements Closeable {
  static final int BYTES = 1 << 22;

  private final Path file;
  private final InputStream in;
  private byte[] rest = {};

  Pieces(Path file, InputStream in) {
    this.file = file;
    this.in = in;
  }

  /** The next whole records; none at the end. In other files than 8-bit text, all that is left. */
  byte[] next() throws IOException {
    byte[] bytes = rest;
    for (int wanted = BYTES; ; wanted = bytes.length) {
      byte[] more = read(wanted);
      Capacity.requireBytes(file, (long) bytes.length + more.length);
      bytes = Arrays.copyOf(bytes, bytes.length + more.length);
      System.arraycopy(more, 0, bytes, bytes.length - more.length, more.length);
      int end = more.length < wanted ? bytes.length : endOfRecords(bytes);
      if (end > 0 || bytes.length == 0) {
        rest = Arrays.copyOfRange(bytes, end, bytes.length);
        return Arrays.copyOf(bytes, end);
      }
    }
  }

  private byte[] read(int count) throws IOException {
    try {
      return in.readNBytes(count);
    } catch (EOFException | ZipException | StackOverflowError damaged) {
      throw Decoding.damaged(file);
    }
  }

  /** Behind the last line feed outside a quoted cell, or 0. Text has no zero bytes. */
  private static int endOfRecords(byte[] bytes) {
    int end = 0;
    boolean quoted = false;
    boolean mayOpen = true;
    for (int at = 0; at < bytes.length; at++) {
      byte c = bytes[at];
      if (c == 0) {
        return 0;
      }
      if (c == '"' && (quoted || mayOpen)) {
        quoted = !quoted;
        mayOpen = true;
      } else if (!quoted && c != ' ') {
        end = c == '\n' ? at + 1 : end;
        mayOpen = c == ',' || c == '\n' || c == ';' || c == '\t' || c == '|';
      }
    }
    return end;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
