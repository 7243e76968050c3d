package io.qpivot.internal.format;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipException;

/**
 * The lines of a text file, one at a time, as spans of a reused buffer. A line ends in LF, CR LF or
 * CR. Errors made here carry the file's name and the line's number.
 */
public final class LineSource implements Closeable {
  private static final int LONGEST_LINE =
      (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);
  private static final long EACH_BYTE = 0x0101010101010101L;

  private final String file;
  private final ByteSource source;
  private byte[] bytes = new byte[1 << 16];
  private ByteBuffer words = wordsOf(bytes);
  private int filled;
  private int start;
  private int end;
  private int next;
  private int number;
  private boolean afterReturn;
  private boolean repeat;

  public LineSource(Path path) throws IOException {
    file = path.toString();
    source = new ByteSource(path);
  }

  private static ByteBuffer wordsOf(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The buffer that holds the line, until the next one is read. */
  public byte[] bytes() {
    return bytes;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** The line's number, counted from 1. */
  public int number() {
    return number;
  }

  double shareRead() {
    return source.shareRead();
  }

  /** Makes {@link #advance} give the current line once more. */
  public void repeat() {
    repeat = true;
  }

  /** Moves to the next line, and returns whether there is one. */
  public boolean advance() throws IOException {
    if (repeat) {
      repeat = false;
      return true;
    }
    start = next;
    if (afterReturn && (start < filled || refill()) && bytes[start] == '\n') {
      start++;
    }
    boolean ascii = true;
    int length = 0;
    while (start + length < filled || refill()) {
      int at = skipPrintable(start + length);
      length = at - start;
      if (at < filled) {
        byte b = bytes[at];
        if (b == '\n' || b == '\r') {
          afterReturn = b == '\r';
          next = at + 1;
          return deliver(at, ascii);
        }
        if (b == 0) {
          throw errorAt(number + 1, "this is not a text file: it holds a zero byte");
        }
        ascii &= b > 0;
        length++;
      }
    }
    next = filled;
    end = filled;
    return length > 0 && deliver(filled, ascii);
  }

  /** Reads to the end of the file, which is where gzip compares its checksum. */
  public void skipRest() throws IOException {
    do {
      start = filled;
    } while (refill());
    next = filled;
  }

  /** Finds the first byte that is a control character or not ASCII, eight bytes at a time. */
  private int skipPrintable(int from) {
    int at = from;
    for (; at + Long.BYTES <= filled; at += Long.BYTES) {
      long word = words.getLong(at);
      long flagged = ((word - ' ' * EACH_BYTE) | word) & (0x80 * EACH_BYTE);
      if (flagged != 0) {
        return at + (Long.numberOfTrailingZeros(flagged) >>> 3);
      }
    }
    while (at < filled && bytes[at] >= ' ') {
      at++;
    }
    return at;
  }

  private boolean deliver(int stop, boolean ascii) throws BadFile {
    end = ascii ? stop : Typography.makePlain(bytes, start, stop);
    if (++number == Integer.MAX_VALUE - 1) {
      throw error("the file has too many lines");
    }
    return true;
  }

  /** Moves the unfinished line to the front, and reads more behind it. */
  private boolean refill() throws IOException {
    if (start > 0) {
      System.arraycopy(bytes, start, bytes, 0, filled - start);
      filled -= start;
      start = 0;
    } else if (filled == bytes.length) {
      grow();
    }
    try {
      int count = source.read(bytes, filled, Math.min(bytes.length - filled, 1 << 16));
      filled += Math.max(count, 0);
      return count > 0;
    } catch (EOFException cut) {
      throw errorAt(number + 1, "the compressed file is truncated");
    } catch (ZipException damaged) {
      throw errorAt(number + 1, "cannot unpack the file: " + damaged.getMessage());
    }
  }

  private void grow() throws BadFile {
    if (filled >= LONGEST_LINE) {
      throw errorAt(
          number + 1,
          "the line is longer than "
              + (LONGEST_LINE >> 20)
              + " MiB; the limit is an eighth of the heap, and at most 1 GiB");
    }
    bytes = Arrays.copyOf(bytes, Math.min(2 * filled, LONGEST_LINE));
    words = wordsOf(bytes);
  }

  /** Returns an error at the current line. */
  public BadFile error(String cause) {
    return errorAt(Math.max(number, 1), cause);
  }

  public BadFile errorAt(int line, String cause) {
    return new BadFile(line > 0 ? file + ":" + line : file, cause);
  }

  public BadFile errorAt(int line, int column, String cause) {
    return new BadFile(file + ":" + line + ":" + column, cause);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
