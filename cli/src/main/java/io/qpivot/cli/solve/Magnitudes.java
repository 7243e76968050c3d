package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Table;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.tables.internal.common.Numbers;
import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The count and the range of the finite nonzero numbers in one part of a problem. */
record Magnitudes(String name, DoubleSummaryStatistics sizes) {
  static Magnitudes of(String name, RowMatrix matrix) {
    return of(name, IntStream.range(0, matrix.start(matrix.rows())).mapToDouble(matrix::valueAt));
  }

  static Magnitudes of(String name, double[]... vectors) {
    return of(name, Arrays.stream(vectors).flatMapToDouble(Arrays::stream));
  }

  private static Magnitudes of(String name, DoubleStream values) {
    return new Magnitudes(
        name, values.filter(v -> v != 0 && Double.isFinite(v)).map(Math::abs).summaryStatistics());
  }

  void addTo(Table table) {
    boolean any = sizes.getCount() > 0;
    table.add(
        name.replace('_', ' '),
        Long.toString(sizes.getCount()),
        any ? Numbers.plain(sizes.getMin()) : "",
        any ? Numbers.plain(sizes.getMax()) : "");
  }

  void writeJson(JsonGenerator out) throws IOException {
    out.writeObjectFieldStart(name);
    out.writeNumberField("nonzeros", sizes.getCount());
    if (sizes.getCount() > 0) {
      Json.number(out, "smallest", sizes.getMin());
      Json.number(out, "largest", sizes.getMax());
    }
    out.writeEndObject();
  }
}
