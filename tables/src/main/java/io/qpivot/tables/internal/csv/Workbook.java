package io.qpivot.tables.internal.csv;

import io.qpivot.internal.support.Spellings;
import io.qpivot.tables.internal.common.BadInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * Reads a sheet of an .xlsx file as the lines that a CSV file of it would have, but with every
 * digit.
 */
final class Workbook {
  /** A sheet's lines, under a name that tells it from the workbook's other sheets. */
  record Page(Path name, List<Line> lines) {}

  /** The parts of a number format that are no placeholders: quoted, escaped or in brackets. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|(?i:general)");

  private enum Style {
    NUMBER,
    PERCENT,
    DATE
  }

  private final Map<Integer, Style> styles = new HashMap<>();
  private final Path file;

  private Workbook(Path file) {
    this.file = file;
  }

  /**
   * Reads the sheet of a name, or the first visible one with a table.
   *
   * @param ownName whether the name was given for this file; if not, a lone sheet may have any
   */
  static Page read(
      Path file, byte[] bytes, @Nullable String name, boolean ownName, Consumer<String> notes) {
    try {
      ReadingOptions options = new ReadingOptions(inspect(file, bytes), true);
      try {
        return read(file, bytes, options, name, ownName, notes);
      } catch (ExcelReaderException | IllegalStateException perhapsStrict) {
        return read(file, StrictWorkbook.relaxed(bytes), options, name, ownName, notes);
      }
    } catch (BadInput refusal) {
      throw refusal;
    } catch (IOException | RuntimeException damaged) {
      throw new BadInput(
          file
              + ": this is no .xlsx workbook that can be read ("
              + damaged.getMessage()
              + "); save it again, or as CSV, and unpack a .zip first");
    }
  }

  private static Page read(
      Path file,
      byte[] bytes,
      ReadingOptions options,
      @Nullable String name,
      boolean ownName,
      Consumer<String> notes)
      throws IOException {
    try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(bytes), options)) {
      List<String> names = book.getSheets().map(sheet -> sheet.getName()).toList();
      String wanted = name == null ? null : new Spellings(names).resolve(name);
      if (wanted == null || names.contains(wanted)) {
        return new Workbook(file).choose(book, wanted, names, notes);
      }
      if (ownName || names.size() != 1) {
        throw new BadInput(
            file
                + ": there is no sheet "
                + Sheet.quote(wanted)
                + ", only "
                + Spellings.list(names));
      }
      Page only = new Workbook(file).choose(book, names.get(0), names, notes);
      notes.accept(file + ": has no sheet " + Sheet.quote(wanted) + ", so its only one was read");
      return only;
    }
  }

  /**
   * Unpacks every part to check its size, which may be stated falsely. Returns whether there are
   * styles.
   */
  private static boolean inspect(Path file, byte[] bytes) throws IOException {
    boolean styled = false;
    long size = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        styled |= entry.getName().endsWith("styles.xml");
        try (InputStream part = zip.getInputStream(entry)) {
          for (int count = 0; count >= 0; count = part.read(buffer)) {
            size += count;
            Capacity.requireBytes(file, size);
          }
        }
      }
    }
    return styled;
  }

  private Page choose(
      ReadableWorkbook book, @Nullable String wanted, List<String> names, Consumer<String> notes)
      throws IOException {
    for (var sheet : book.getSheets().toList()) {
      if (wanted == null
          ? sheet.getVisibility() == SheetVisibility.VISIBLE
          : sheet.getName().equals(wanted)) {
        List<Line> lines;
        try (Stream<Row> rows = sheet.openStream()) {
          lines = lines(rows.iterator());
        }
        if (wanted != null
            || lines.stream().filter(line -> line.extent() > line.margin() + 1).count() > 1) {
          if (wanted == null && names.size() > 1) {
            notes.accept(
                file
                    + ": read the sheet "
                    + Sheet.quote(sheet.getName())
                    + " of "
                    + Spellings.list(names)
                    + "; --sheet names another");
          }
          return new Page(
              names.size() > 1
                  ? Path.of(file + "#" + sheet.getName().replaceAll("[<>|\"]", "_"))
                  : file,
              lines);
        }
      }
    }
    throw new BadInput(file + ": found no table in the sheets " + Spellings.list(names));
  }

  private List<Line> lines(Iterator<Row> rows) {
    List<Line> lines = new ArrayList<>();
    int width = 0;
    long last = 0;
    long characters = 0;
    while (rows.hasNext()) {
      Row row = rows.next();
      String[] cells = row.stream().map(this::text).toArray(String[]::new);
      characters += Arrays.stream(cells).mapToLong(String::length).sum();
      Capacity.requireBytes(file, characters);
      long number = Math.max(last + 1, row.getRowNum());
      if (number > last + 1) {
        lines.add(new Line(last + 1, new String[0]));
      }
      last = number;
      Line line = Records.tidyLine(number, cells);
      width = Math.max(width, line.extent());
      lines.add(line.resized(line.extent()));
      Capacity.requireTable(file, lines.size(), width);
    }
    int size = width;
    lines.replaceAll(line -> line.resized(size));
    return lines;
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    if (cell.getValue() instanceof BigDecimal number) {
      Integer format = cell.getDataFormatId();
      return switch (format == null
          ? Style.NUMBER
          : styles.computeIfAbsent(format, id -> style(id, cell.getDataFormatString()))) {
        case NUMBER -> raw.endsWith(".0") ? raw.substring(0, raw.length() - 2) : raw;
        case PERCENT -> number.scaleByPowerOfTen(2) + "%";
        case DATE -> DateLabel.spell(cell.asDate().plusNanos(500_000_000).withNano(0));
      };
    }
    // A program that writes a formula does not compute it.
    return cell.getValue() == null && cell.getFormula() != null
        ? "#UNCALCULATED!"
        : cell.getValue() instanceof Boolean flag ? flag.toString() : raw;
  }

  /** The formats that a workbook does not spell out have the numbers of ECMA-376, 18.8.30. */
  private static Style style(int id, @Nullable String format) {
    if (format == null) {
      boolean date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
      return date ? Style.DATE : id == 9 || id == 10 ? Style.PERCENT : Style.NUMBER;
    }
    String placeholders = LITERALS.matcher(format).replaceAll("");
    return placeholders.matches("(?is).*[ymdh].*")
        ? Style.DATE
        : placeholders.contains("%") ? Style.PERCENT : Style.NUMBER;
  }
}
