package io.qpivot.cli.common;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where an answer goes, and in which form. */
public final class OutputOptions {
  private static final int MOST_ROWS = 20;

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

  public boolean wantsCsv() {
    return file != null && file.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
  }

  public boolean wantsJson() {
    return json || (file != null && !wantsCsv());
  }

  /** The most rows in a table of the report. */
  public int mostRows() {
    return all ? Integer.MAX_VALUE : MOST_ROWS;
  }

  /** Writes the file first, so that a failure leaves standard output empty. */
  public void deliver(Console console, Answer answer) throws IOException {
    Content object = Json.object(answer::writeJson);
    if (file != null) {
      Content content = wantsCsv() ? answer::writeCsv : object;
      content.save(file);
    }

    console.print(json ? object : out -> answer.writeReport(out, mostRows()));
  }
}
