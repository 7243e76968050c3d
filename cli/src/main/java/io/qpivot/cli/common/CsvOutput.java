package io.qpivot.cli.common;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.qpivot.tables.internal.common.SpreadsheetText;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes CSV with full precision, in which a name stays text when a spreadsheet opens it. */
public final class CsvOutput {
  /** The label of a period, which a spreadsheet should read as a date if it is one. */
  public record Period(String label) {}

  private final CSVPrinter printer;
  private final int width;

  /** Starts with the headings. */
  public CsvOutput(Writer out, String... headings) throws IOException {
    printer = new CSVPrinter(out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
    width = headings.length;
    row((Object[]) headings);
  }

  /** Starts with some headings, and then one for each name; its prefix keeps it text. */
  public static CsvOutput wide(Writer out, String prefix, List<String> names, String... headings)
      throws IOException {
    return new CsvOutput(
        out,
        Stream.concat(Arrays.stream(headings), names.stream().map(prefix::concat))
            .toArray(String[]::new));
  }

  /** Writes the first cells, and the values in the last columns; any between stay empty. */
  public void wideRow(double[] values, Object... first) throws IOException {
    print(first);
    // Numbers need no quotes, and a batch writes millions of them.
    StringBuilder rest = new StringBuilder(",".repeat(width - first.length - values.length));
    for (double value : values) {
      rest.append(',')
          .append(
              value == 0
                  ? "0.0"
                  : Double.isFinite(value) ? NumberOutput.toString(value, true) : "");
    }
    printer.getOut().append(rest);
    printer.println();
  }

  /** Writes strings and numbers; a number that is not finite leaves its cell empty. */
  public void row(Object... cells) throws IOException {
    print(cells);
    printer.println();
  }

  private void print(Object... cells) throws IOException {
    for (Object cell : cells) {
      if (cell instanceof String text) {
        printer.print(SpreadsheetText.guarded(text));
      } else if (cell instanceof Period period) {
        String label = period.label();
        printer.print(SpreadsheetText.isFormula(label) ? SpreadsheetText.guarded(label) : label);
      } else {
        printer.print(cell instanceof Double number && !Double.isFinite(number) ? "" : cell);
      }
    }
  }
}
