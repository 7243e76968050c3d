package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Words;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.csv.Line;
import io.qpivot.tables.internal.csv.NamedRows;
import io.qpivot.tables.internal.csv.Numerals;
import io.qpivot.tables.internal.csv.Sheet;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads a point by name, from JSON or CSV. */
final class PointFile {
  private final Path file;
  private final List<String> names;
  private final double[] x;
  private final Set<String> seen = new HashSet<>();

  private PointFile(Path file, List<String> names) {
    this.file = file;
    this.names = names;
    x = new double[names.size()];
  }

  /** A variable that the file leaves out is 0, as in the answers of solve; a note says so. */
  static double[] read(Path file, List<String> names, CsvOptions csv) throws IOException {
    PointFile point = new PointFile(file, names);
    byte[] bytes = Files.readAllBytes(file);
    String text = new String(bytes, StandardCharsets.UTF_8).replace("\uFEFF", "");
    if (text.stripLeading().startsWith("{")) {
      point.readJson(bytes);
    } else {
      point.readCsv(csv.text(file));
    }
    if (point.seen.size() < names.size()) {
      String missing = Words.count(names.size() - point.seen.size(), "variable");
      csv.notes().add(file + ": took 0 for the " + missing + " that it leaves out");
    }
    return point.x;
  }

  private void readJson(byte[] bytes) throws IOException {
    try {
      if (!readObject(bytes, true)) {
        readObject(bytes, false);
      }
    } catch (JsonProcessingException invalid) {
      int line = invalid.getLocation() == null ? 1 : invalid.getLocation().getLineNr();
      throw new BadInput(file + ":" + line + ": this is not valid JSON");
    }
  }

  /** Reads the object under "x", if there is one, or else the outermost. */
  private boolean readObject(byte[] bytes, boolean underX) throws IOException {
    try (JsonParser in = new JsonFactory().createParser(bytes)) {
      in.nextToken();
      boolean found = !underX;
      while (!found && in.nextToken() == JsonToken.FIELD_NAME) {
        boolean named = in.currentName().equals("x");
        found = in.nextToken() == JsonToken.START_OBJECT && named;
        if (!found) {
          in.skipChildren();
        }
      }
      while (found && in.nextToken() == JsonToken.FIELD_NAME) {
        String name = in.currentName();
        double value = in.nextToken().isNumeric() ? in.getDoubleValue() : Double.NaN;
        set(name, value, in.currentLocation().getLineNr());
      }
      return found;
    }
  }

  private void readCsv(Sheet sheet) {
    int kind = sheet.find("kind");
    int name = Math.max(0, sheet.find("name|variable"));
    int value = sheet.find("value") < 0 ? name + 1 : sheet.find("value");
    if (names.contains(sheet.heading(name)) && Numerals.isNumber(sheet.heading(value))) {
      set(sheet.heading(name), sheet.number(sheet.header(), value), sheet.header().number());
    }
    for (Line row : sheet.rows()) {
      if (kind < 0 || row.cell(kind).equals("variable")) {
        set(row.cell(name), sheet.number(row, value), row.number());
      }
    }
  }

  private void set(String name, double value, long line) {
    String place = file + ":" + line + ": ";
    if (!names.contains(name)) {
      throw new BadInput(place + NamedRows.unknown(name, names, "a variable"));
    }
    if (!seen.add(name) || !Double.isFinite(value)) {
      throw new BadInput(place + Sheet.quote(name) + " needs exactly one finite number");
    }
    x[names.indexOf(name)] = value;
  }
}
