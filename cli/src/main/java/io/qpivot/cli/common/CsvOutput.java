package io.qpivot.cli.common;

import java.io.IOException;
import java.io.Writer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes CSV with full precision, in which a name stays text when a spreadsheet opens it. */
public final class CsvOutput {
  private final CSVPrinter printer;

  /** Starts with the headings. */
  public CsvOutput(Writer out, String... headings) throws IOException {
    printer = new CSVPrinter(out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
    row((Object[]) headings);
  }

  /** Writes strings and numbers; a number that is not finite leaves its cell empty. */
  public void row(Object... cells) throws IOException {
    for (Object cell : cells) {
      if (cell instanceof String text) {
        printer.print(asText(text));
      } else {
        printer.print(cell instanceof Double number && !Double.isFinite(number) ? "" : cell);
      }
    }
    printer.println();
  }

  /** A leading apostrophe keeps a spreadsheet from running a cell as a formula. */
  private static String asText(String text) {
    String start = text.stripLeading();
    return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
  }
}
