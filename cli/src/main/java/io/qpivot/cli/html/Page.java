package io.qpivot.cli.html;

import io.qpivot.cli.common.Content;
import io.qpivot.cli.common.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/**
 * One self-contained HTML page. It has no script and loads nothing, and all its text is escaped.
 */
public final class Page implements Content {
  private static final String STYLE =
      """
      body{font:15px/1.45 system-ui,sans-serif;color:#1d2733;max-width:880px;margin:2em auto;padding:0 1em}
      h1{font-size:1.5em}h2{font-size:1.1em;margin:1.6em 0 .4em}
      table{border-collapse:collapse;font-variant-numeric:tabular-nums;margin-bottom:.8em}
      th,td{padding:.15em 1.2em .15em 0;text-align:left;vertical-align:top}
      th{border-bottom:1px solid #c9ced6}.right{text-align:right;white-space:nowrap}
      svg{width:100%;font-size:12px}text{fill:#46505c}.grid{stroke:#e6e9ed}
      .legend{font-size:13px;margin:0 0 .8em}.legend span{white-space:nowrap;margin-right:.8em}
      .legend i{display:inline-block;width:.8em;height:.8em;margin-right:.35em}
      .bar{width:240px}.bar i{display:block;height:.8em;margin-top:.35em}
      .columns{display:flex;flex-wrap:wrap;column-gap:2em;align-items:start}
      h2{break-after:avoid}svg,tr{break-inside:avoid}i{print-color-adjust:exact}
      """;

  private static final int LEAST_PART = 6;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  /** Starts with the title. */
  public Page(String title) {
    this.title = title;
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("'", "&#39;")
        .replace("\"", "&quot;");
  }

  public Page heading(String text) {
    body.append("<h2>").append(escape(text)).append("</h2>\n");
    return this;
  }

  public Page paragraphs(List<String> texts) {
    texts.forEach(text -> body.append("<p>").append(escape(text)).append("</p>\n"));
    return this;
  }

  public Page chart(String heading, Chart chart) {
    heading(heading).body.append(chart.toHtml());
    return this;
  }

  /** Adds a table, whose first row is headings if {@code headed}. */
  public Page table(Table table, boolean headed) {
    return rows(table, table.rows(), headed, row -> "");
  }

  /** Adds a table with headings, and after each row a bar for its value. */
  public Page bars(Table table, double[] values) {
    double least = Arrays.stream(values).reduce(0, Math::min);
    double span = Math.max(Arrays.stream(values).reduce(0, Math::max) - least, Double.MIN_NORMAL);
    return rows(
        table,
        table.rows(),
        true,
        row ->
            row == 0
                ? "<th></th>"
                : String.format(
                    Locale.ROOT,
                    "<td class='bar'><i style='margin-left:%.1f%%;width:%.1f%%;background:%s'></i></td>",
                    100 * (Math.min(0, values[row - 1]) - least) / span,
                    100 * Math.abs(values[row - 1]) / span,
                    Chart.colour(values[row - 1] < 0 ? 3 : 0)));
  }

  /** Adds a long and narrow table in parts, side by side. */
  public Page columns(Table table, int parts) {
    List<List<String>> all = table.rows();
    int length = Math.max(LEAST_PART, (all.size() - 2) / parts + 1);
    body.append("<div class='columns'>\n");
    for (int from = 1; from < all.size(); from += length) {
      List<List<String>> part =
          new ArrayList<>(all.subList(from, Math.min(all.size(), from + length)));
      part.add(0, all.get(0));
      rows(table, part, true, row -> "");
    }
    body.append("</div>\n");
    return this;
  }

  private Page rows(
      Table table, List<List<String>> rows, boolean headed, IntFunction<String> lastCell) {
    body.append("<table>\n");
    for (int at = 0; at < rows.size(); at++) {
      String tag = headed && at == 0 ? "th" : "td";
      body.append("<tr>");
      for (int k = 0; k < rows.get(at).size(); k++) {
        body.append('<').append(tag).append(table.isFlushRight(k) ? " class='right'>" : ">");
        body.append(escape(rows.get(at).get(k))).append("</").append(tag).append('>');
      }
      body.append(lastCell.apply(at)).append("</tr>\n");
    }
    body.append("</table>\n");
    return this;
  }

  /** Adds the notes, if there are any. */
  public Page notes(List<String> notes) {
    return notes.isEmpty() ? this : heading("Notes").paragraphs(notes);
  }

  @Override
  public void writeTo(Writer out) throws IOException {
    out.write("<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'>\n");
    out.write("<meta name='viewport' content='width=device-width,initial-scale=1'>\n");
    out.write("<title>" + escape(title) + "</title>\n<style>\n" + STYLE + "</style></head>\n");
    out.write("<body><h1>" + escape(title) + "</h1>\n" + body + "</body></html>\n");
  }
}
