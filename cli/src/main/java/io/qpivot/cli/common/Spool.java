package io.qpivot.cli.common;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * Text that waits in a temporary file until the answer is whole, and so takes no memory. The file
 * goes when this is closed, or the process ends.
 */
public final class Spool implements Closeable {
  private static final int BUFFER = 1 << 16;

  private final FileChannel file;
  private final Writer writer;

  /** Takes a piece of the text. */
  public interface Sink {
    void write(char[] text, int from, int count) throws IOException;
  }

  public Spool() throws IOException {
    file =
        FileChannel.open(
            Files.createTempFile("qpivot-", ".tmp"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    writer =
        new BufferedWriter(
            new OutputStreamWriter(Channels.newOutputStream(file), StandardCharsets.UTF_8), BUFFER);
  }

  public Writer writer() {
    return writer;
  }

  /** Hands over all that was written. */
  public void copyTo(Sink sink) throws IOException {
    writer.flush();
    Reader reader =
        Channels.newReader(file.position(0), StandardCharsets.UTF_8.newDecoder(), BUFFER);
    char[] text = new char[BUFFER];
    for (int count = reader.read(text); count > 0; count = reader.read(text)) {
      sink.write(text, 0, count);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
