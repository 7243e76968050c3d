package io.qpivot.cli.common;

import io.qpivot.internal.support.WholeFile;
import io.qpivot.tables.internal.common.BadInput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Text for standard output or a file, always in UTF-8. */
public interface Content {
  void writeTo(Writer out) throws IOException;

  /** Writes and flushes. */
  default void send(OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    writeTo(out);
    out.flush();
  }

  /** Writes a file, whole or not at all. */
  default void save(Path file) throws IOException {
    WholeFile.write(file, this::send);
  }

  /** Refuses a file that could not be saved, before a long solve would be lost to that. */
  static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new BadInput(file + ": is a directory");
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInput(file + ": its directory does not exist");
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new BadInput(file + ": permission denied");
    }
  }
}
