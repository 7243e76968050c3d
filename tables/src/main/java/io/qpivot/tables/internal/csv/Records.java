package io.qpivot.tables.internal.csv;

import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.SpreadsheetText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits text into records, at the delimiter that gives the most lines of one width. */
record Records(char delimiter, List<Line> lines) {
  /** Decimal commas make a comma look regular too, so on a tie the others win. */
  private static final String DELIMITERS = "\t;|,";

  private static final int SAMPLE = 60;

  static Records of(Path file, String text) throws IOException {
    char delimiter =
        text.regionMatches(true, 0, "sep=", 0, 4) && text.length() > 4
            ? text.charAt(4)
            : delimiterOf(file, text);
    return of(file, text, delimiter, 0);
  }

  /** Splits text that follows so many lines. */
  static Records of(Path file, String text, char delimiter, long before) throws IOException {
    List<Line> lines = new ArrayList<>();
    if ("\r\n\"".indexOf(delimiter) >= 0) {
      throw new BadInput(file + ":1: sep= must be followed by the delimiter");
    }
    String spaced = delimiter == ' ' ? text.replaceAll("(?m)^ +| +(?= )", "") : text;
    if (!parse(file, spaced, delimiter, Integer.MAX_VALUE, before, lines)) {
      long line = lines.isEmpty() ? before + 1 : lines.get(lines.size() - 1).number() + 1;
      throw new BadInput(file + ":" + line + ": a quotation mark opens here and is never closed");
    }
    if (!lines.isEmpty() && lines.get(0).cell(0).regionMatches(true, 0, "sep=", 0, 4)) {
      lines.remove(0);
    }
    return new Records(delimiter, lines);
  }

  private static char delimiterOf(Path file, String text) throws IOException {
    char best = ' ';
    int bestCount = 0;
    for (char delimiter : DELIMITERS.toCharArray()) {
      List<Line> sample = new ArrayList<>();
      if (text.indexOf(delimiter) >= 0) {
        parse(file, text, delimiter, SAMPLE, 0, sample);
      }
      Map<Integer, Integer> widths = new HashMap<>();
      for (Line line : sample) {
        // Rows that lack trailing cells still count for a delimiter that numbers never hold.
        int count =
            line.size() < 2 ? 0 : widths.merge(delimiter == ',' ? line.size() : 0, 1, Integer::sum);
        best = count > bestCount ? delimiter : best;
        bestCount = Math.max(bestCount, count);
      }
    }
    return best;
  }

  private static boolean parse(
      Path file, String text, char delimiter, int most, long before, List<Line> lines)
      throws IOException {
    Capacity.requireRecords(file, text, delimiter);
    if (text.indexOf('"') < 0 && DELIMITERS.indexOf(delimiter) >= 0) {
      // Without quotes there is nothing to parse, and splitting is much faster on a large matrix.
      text.lines()
          .limit(most)
          .forEach(
              line ->
                  lines.add(tidyLine(before + lines.size() + 1, line.split("\\" + delimiter, -1))));
      return true;
    }
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(delimiter > ' ')
            .setTrailingData(true)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        lines.add(tidyLine(before + parser.getCurrentLineNumber(), record.values()));
        if (lines.size() == most) {
          break;
        }
      }
      return true;
    } catch (UncheckedIOException unclosed) {
      return false;
    }
  }

  static Line tidyLine(long number, String[] cells) {
    Arrays.setAll(cells, k -> tidy(cells[k]));
    return new Line(number, cells);
  }

  /** Drops invisible characters, and the marks by which spreadsheets keep a cell as text. */
  private static String tidy(String cell) {
    String text = cell.strip();
    if (!isPrintableAscii(text)) {
      text =
          Normalizer.normalize(text, Normalizer.Form.NFC)
              .replaceAll("[\\p{Cf}\\x1A]", "")
              .replaceAll("[\\p{Z}\\s]+", " ")
              .strip();
    }
    if (text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")) {
      return text.substring(2, text.length() - 1);
    }
    return SpreadsheetText.unguarded(text);
  }

  private static boolean isPrintableAscii(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) > '~' || text.charAt(at) < ' ') {
        return false;
      }
    }
    return true;
  }
}
