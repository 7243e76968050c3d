package io.qpivot.cli.common;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** A command's surroundings: results go to standard output, and all else to standard error. */
public final class Console {
  private final OutputStream out;
  private final PrintWriter err;
  private final boolean terminal;
  private final Interruption interruption = new Interruption();

  /** Takes the streams, and whether a person is watching the second. */
  public Console(OutputStream out, OutputStream err, boolean terminal) {
    this.out = out;
    this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8));
    this.terminal = terminal;
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says so. */
  public static Console ofProcess() {
    // Not System.out, which would hide a full disk.
    Console console =
        new Console(
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("qpivot.terminal"));
    console.interruption.install();
    return console;
  }

  /** Prints a result. A reader that has seen enough, as head does, is no error. */
  public void print(Content content) throws IOException {
    try {
      content.send(out);
    } catch (IOException failure) {
      if (!String.valueOf(failure.getMessage()).contains("pipe")) {
        throw new IOException("standard output: " + failure.getMessage(), failure);
      }
    }
  }

  /** Prints a line on standard error. */
  public void note(String line) {
    err.println(line);
    err.flush();
  }

  public void warning(String message) {
    note("qpivot: warning: " + message);
  }

  public void error(String message) {
    note("qpivot: " + message);
  }

  public PrintWriter err() {
    return err;
  }

  public boolean isTerminal() {
    return terminal;
  }

  public Interruption interruption() {
    return interruption;
  }
}
