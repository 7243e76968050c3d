package io.qpivot.cli.html;

import io.qpivot.cli.common.Content;
import io.qpivot.cli.common.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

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
      th{border-bottom:1px solid #c9ced6}.right{text-align:right}
      svg{width:100%;font-size:12px}text{fill:#46505c}.grid{stroke:#e6e9ed}
      .legend{font-size:13px;margin:0}.legend span{white-space:nowrap;margin-right:.8em}
      .legend i{display:inline-block;width:.8em;height:.8em;margin-right:.35em}
      """;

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
    body.append("<table>\n");
    String tag = headed ? "th" : "td";
    for (List<String> row : table.rows()) {
      body.append("<tr>");
      for (int k = 0; k < row.size(); k++) {
        body.append('<').append(tag).append(table.isFlushRight(k) ? " class='right'>" : ">");
        body.append(escape(row.get(k))).append("</").append(tag).append('>');
      }
      body.append("</tr>\n");
      tag = "td";
    }
    body.append("</table>\n");
    return this;
  }

  @Override
  public void writeTo(Writer out) throws IOException {
    out.write("<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'>\n");
    out.write("<meta name='viewport' content='width=device-width,initial-scale=1'>\n");
    out.write("<title>" + escape(title) + "</title>\n<style>\n" + STYLE + "</style></head>\n");
    out.write("<body><h1>" + escape(title) + "</h1>\n" + body + "</body></html>\n");
  }
}
