package io.qpivot.tables.internal.csv;

import io.qpivot.tables.internal.common.BadInput;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file or standard input into bytes, and those into text: gzipped or plain, in UTF-8,
 * UTF-16 or a code page.
 */
final class Decoding {
  static final Path STANDARD_INPUT = Path.of("standard input");

  private Decoding() {}

  static String text(Path file, byte[] bytes, @Nullable Charset codePage, Consumer<String> notes) {
    if (starts(bytes, 0xD0, 0xCF)) {
      throw new BadInput(
          file
              + ": this is an .xls workbook, or one with a password; save it as plain .xlsx or as CSV");
    }
    Charset wide = wideCharset(bytes);
    String text = wide != null ? new String(bytes, wide) : narrowText(file, bytes, codePage, notes);
    if (text.indexOf(0) >= 0) {
      throw new BadInput(file + ": this is not a text file");
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  static boolean isZip(byte[] bytes) {
    return starts(bytes, 'P', 'K') && bytes.length > 2 && bytes[2] < ' ';
  }

  static boolean isParquet(byte[] bytes) {
    return starts(bytes, 'P', 'A')
        && bytes.length > 4
        && bytes[2] == 'R'
        && bytes[3] == '1'
        && bytes[4] < ' '
        && bytes[4] != '\t';
  }

  static byte[] bytes(Path file) throws IOException {
    try (InputStream stream = open(file)) {
      byte[] bytes = stream.readNBytes(Capacity.MOST_BYTES);
      Capacity.requireBytes(file, bytes.length);
      return bytes;
    } catch (EOFException | ZipException | StackOverflowError damaged) {
      // The JDK unpacks a run of empty members by recursion.
      throw damaged(file);
    }
  }

  /** Opens the unpacked bytes. */
  static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInput(file + ": is a directory");
    }
    PushbackInputStream stream =
        new PushbackInputStream(
            file == STANDARD_INPUT ? unclosed(System.in) : Files.newInputStream(file), 2) {
          // Else gzip drops the members that a pipe has not yet delivered.
          @Override
          public int available() {
            return 1;
          }
        };
    byte[] first = stream.readNBytes(2);
    stream.unread(first);
    try {
      return starts(first, 0x1F, 0x8B) ? new GZIPInputStream(stream, 1 << 16) : stream;
    } catch (EOFException | ZipException damaged) {
      stream.close();
      throw damaged(file);
    }
  }

  static BadInput damaged(Path file) {
    return new BadInput(file + ": the compressed file is damaged or truncated");
  }

  private static InputStream unclosed(InputStream stream) {
    return new FilterInputStream(stream) {
      @Override
      public void close() {}
    };
  }

  private static boolean starts(byte[] bytes, int first, int second) {
    return bytes.length >= 2 && (bytes[0] & 0xFF) == first && (bytes[1] & 0xFF) == second;
  }

  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (starts(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[1] == 0)) {
      return bytes.length > 3 && bytes[2] == 0 && bytes[3] == 0
          ? Charset.forName("UTF-32LE")
          : StandardCharsets.UTF_16LE;
    }
    return starts(bytes, 0xFE, 0xFF) || (bytes.length > 1 && bytes[0] == 0)
        ? StandardCharsets.UTF_16BE
        : null;
  }

  private static String narrowText(
      Path file, byte[] bytes, @Nullable Charset codePage, Consumer<String> notes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)) {
      return text;
    }
    if (codePage == null) {
      notes.accept(
          file + " is not UTF-8, and was read as windows-1252; --encoding names another code page");
    }
    return new String(bytes, codePage != null ? codePage : Charset.forName("windows-1252"));
  }
}
