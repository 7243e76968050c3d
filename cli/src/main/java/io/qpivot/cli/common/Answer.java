package io.qpivot.cli.common;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;

/** What a command found, in each of the forms that a user can ask for. */
public interface Answer {
  /** Writes the report for a person, with at most so many rows in a table. */
  void writeReport(Writer out, int most) throws IOException;

  /** Writes the fields of the JSON object. */
  void writeJson(JsonGenerator out) throws IOException;

  void writeCsv(Writer out) throws IOException;
}
