package io.qpivot.tables.internal.csv;

import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Opens a command's CSV files, and collects what should be said about how they were read. */
public final class CsvOptions {
  private enum Mark {
    POINT,
    COMMA
  }

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma, where a CSV file leaves it open.")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of CSV files that are not Unicode (default: windows-1252).")
  private @Nullable String encoding;

  private final List<String> notes = new ArrayList<>();

  /** Reads a table whose cells after the first column are mostly numbers. */
  public Sheet numbers(Path file) throws IOException {
    return open(file, true);
  }

  /** Reads a table of any cells. */
  public Sheet text(Path file) throws IOException {
    return open(file, false);
  }

  private Sheet open(Path file, boolean numeric) throws IOException {
    Records records = Records.of(file, Decoding.text(file, codePage(), notes::add));
    Numerals given = null;
    if (decimal != null) {
      given =
          Words.parse("--decimal", decimal, Mark.values()) == Mark.POINT
              ? Numerals.POINT
              : Numerals.COMMA;
    }
    return new Sheet(
        file,
        new TableFinder(file, records.lines(), numeric),
        records.delimiter(),
        given,
        notes::add);
  }

  private @Nullable Charset codePage() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException unknown) {
      throw new BadInput(
          "--encoding '" + encoding + "' is unknown; try a name such as windows-1250");
    }
  }

  /** Remarks for the user, to which readers add. */
  public List<String> notes() {
    return notes;
  }
}
