package io.qpivot.cli.common;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where an answer goes, and in which form. */
public final class OutputOptions {
  @Option(names = "--json", description = "Print one JSON object in place of the report.")
  private boolean json;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Also write the whole answer to a file: CSV if it is named .csv, else JSON.")
  private @Nullable Path file;

  @Option(names = "--all", description = "List every entry in the report, not only the largest.")
  private boolean all;

  /** Refuses an output file that cannot be written, before the work starts. */
  public void check() {
    if (file != null) {
      Content.requireWritable(file);
    }
  }

  /** The most rows that a table of the report should list. */
  public int mostRows() {
    return all ? Integer.MAX_VALUE : 20;
  }

  /** Writes the file first, so that a failure leaves standard output empty. */
  public void deliver(Console console, Content report, Json.Fields fields, Content csv)
      throws IOException {
    if (file != null) {
      boolean asCsv = file.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
      (asCsv ? csv : Json.object(fields)).save(file);
    }
    console.print(json ? Json.object(fields) : report);
  }
}
