package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Table;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;

/** What a solve of any class took. */
record Effort(String backend, long iterations, double readSeconds, double solveSeconds) {
  void summarise(Table summary, String method) {
    summary.add("Method", method + " on " + backend + ", " + Words.count(iterations, "iteration"));
    summary.add(
        "Time",
        Numbers.time(solveSeconds) + " to solve, " + Numbers.time(readSeconds) + " to read");
  }

  void writeJson(JsonGenerator out) throws IOException {
    out.writeStringField("backend", backend);
    out.writeNumberField("iterations", iterations);
    Json.seconds(out, readSeconds, solveSeconds);
  }
}
