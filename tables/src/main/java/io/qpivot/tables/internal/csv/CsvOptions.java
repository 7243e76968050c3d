package io.qpivot.tables.internal.csv;

import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Opens a command's tables, in CSV, .xlsx or Parquet as their content shows, and collects what
 * should be said about how they were read.
 */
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

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description =
          "The sheet of a workbook (default: its first table). FILE#NAME picks one for each file.")
  private @Nullable String sheet;

  private boolean inputTaken;
  private final List<String> notes = new ArrayList<>();

  /** Reads a table whose cells after the first column are mostly numbers. */
  public Sheet numbers(Path file) throws IOException {
    return open(file, true, UnaryOperator.identity());
  }

  /** Reads a table of numbers with a row for each date, whose header may take several lines. */
  public Sheet history(Path file) throws IOException {
    return open(file, true, StackedHeader::joined);
  }

  /** Reads a table of any cells. */
  public Sheet text(Path file) throws IOException {
    return open(file, false, UnaryOperator.identity());
  }

  /** Takes one part of a table after another. */
  public interface Parts {
    void take(Sheet part) throws IOException;
  }

  /**
   * Reads a table of any cells and of any length: a long CSV file comes in parts, each with the
   * header.
   */
  public void textInParts(Path given, Parts parts) throws IOException {
    if (!Files.exists(given) && given.toString().indexOf('#') > 0) {
      parts.take(text(given));
      return;
    }
    Path file = located(given);
    try (Pieces pieces = new Pieces(file, Decoding.open(file))) {
      byte[] bytes = pieces.next();
      if (Decoding.isZip(bytes) || Decoding.isParquet(bytes)) {
        parts.take(sheetOf(file, bytes, null, false, UnaryOperator.identity()));
        return;
      }
      Records records = Records.of(file, Decoding.text(file, bytes, codePage(), notes::add));
      TableFinder table = new TableFinder(file, records.lines(), false);
      Line header = table.header;
      int margin = TableFinder.marginOf(records.lines());
      parts.take(new Sheet(file, table, records.delimiter(), numerals(), notes::add));
      for (bytes = pieces.next(); bytes.length > 0; bytes = pieces.next()) {
        long before = records.lines().get(records.lines().size() - 1).number();
        records =
            Records.of(
                file,
                Decoding.text(file, bytes, codePage(), notes::add),
                records.delimiter(),
                before);
        table = new TableFinder(header, records.lines(), margin);
        if (!table.rows.stream().allMatch(Sheet::isProse)) {
          parts.take(new Sheet(file, table, records.delimiter(), numerals(), notes::add));
        }
      }
    }
  }

  private Sheet open(Path given, boolean numeric, UnaryOperator<List<Line>> prepare)
      throws IOException {
    int mark = Files.exists(given) ? -1 : given.toString().lastIndexOf('#');
    Path file = mark > 0 ? Path.of(given.toString().substring(0, mark)) : located(given);
    return sheetOf(
        file,
        Decoding.bytes(file),
        mark > 0 ? given.toString().substring(mark + 1) : null,
        numeric,
        prepare);
  }

  private @Nullable Numerals numerals() {
    return decimal == null
        ? null
        : Words.parse("--decimal", decimal, Mark.values()) == Mark.POINT
            ? Numerals.POINT
            : Numerals.COMMA;
  }

  private Sheet sheetOf(
      Path file,
      byte[] bytes,
      @Nullable String named,
      boolean numeric,
      UnaryOperator<List<Line>> prepare)
      throws IOException {
    if (Decoding.isZip(bytes)) {
      Workbook.Page page =
          Workbook.read(file, bytes, named != null ? named : sheet, named != null, notes::add);
      return new Sheet(
          page.name(),
          new TableFinder(page.name(), prepare.apply(page.lines()), numeric),
          ',',
          Numerals.POINT,
          notes::add);
    }
    if (named != null) {
      throw new BadInput(file + "#" + named + ": no such file, and " + file + " is no workbook");
    }
    if (Decoding.isParquet(bytes)) {
      return new Sheet(
          file, new TableFinder(parquet(file, bytes), numeric), ',', Numerals.POINT, notes::add);
    }
    Records records = Records.of(file, Decoding.text(file, bytes, codePage(), notes::add));
    return new Sheet(
        file,
        new TableFinder(file, prepare.apply(records.lines()), numeric),
        records.delimiter(),
        numerals(),
        notes::add);
  }

  private Path located(Path file) {
    if (!file.toString().equals("-")) {
      return file;
    }
    if (inputTaken) {
      throw new BadInput("standard input, '-', can be only one of the files");
    }
    inputTaken = true;
    return Decoding.STANDARD_INPUT;
  }

  /**
   * Parquet's jars share packages, so they cannot be modules, and an embedder may leave them out.
   */
  private static List<Line> parquet(Path file, byte[] bytes) {
    CsvOptions.class.getModule().addReads(CsvOptions.class.getClassLoader().getUnnamedModule());
    try {
      return ParquetTable.read(file, bytes);
    } catch (NoClassDefFoundError absent) {
      throw new BadInput(
          file
              + ": reading Parquet needs blue.strategic.parquet:parquet-floor on the class path, which lacks "
              + absent.getMessage());
    }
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
