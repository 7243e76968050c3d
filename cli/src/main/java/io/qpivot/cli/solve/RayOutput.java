package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Shortening;
import io.qpivot.cli.common.Table;
import io.qpivot.tables.internal.common.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes the proof that a problem is unbounded. */
record RayOutput(List<String> variables, double[] ray) {
  void writeJson(JsonGenerator out) throws IOException {
    out.writeObjectFieldStart("certificate");
    Json.vector(out, "ray", variables, ray);
    out.writeEndObject();
  }

  void writeTable(Writer out, double[] start, int most) throws IOException {
    Shortening chosen = new Shortening(ray, most, false);
    Table table = new Table("Variable", ">Starts at", ">Moves by");
    for (int j : chosen.shown()) {
      table.add(variables.get(j), Numbers.plain(start[j]), Numbers.plain(ray[j]));
    }
    chosen.write(out, table, "moving variable");
    out.write("\nAny multiple of this move is feasible, and a larger one is better.\n");
  }
}
