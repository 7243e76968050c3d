package io.qpivot.internal.search.reformulate;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A problem that is derived from the user's, written a variable and a row at a time. */
final class Draft {
  /** The variables, or the rows. */
  static final class Limits {
    private final Set<String> names = new LinkedHashSet<>();
    private final DoubleStream.Builder lower = DoubleStream.builder();
    private final DoubleStream.Builder upper = DoubleStream.builder();

    /** Returns the new index. A name that is taken gets a prime. */
    int add(String name, double from, double to) {
      if (!names.add(name)) {
        return add(name + "'", from, to);
      }
      lower.add(from);
      upper.add(to);
      return names.size() - 1;
    }

    void addAll(List<String> given, double[] from, double[] to) {
      IntStream.range(0, from.length).forEach(k -> add(given.get(k), from[k], to[k]));
    }
  }

  final Limits variables = new Limits();
  final Limits rows = new Limits();
  final MatrixEntries entries = new MatrixEntries();

  /** Nothing can be added afterwards. */
  Problem.Builder finish(Sense sense) {
    Matrix matrix = entries.toMatrix(rows.names.size(), variables.names.size());
    return Problem.builder(matrix.columns())
        .sense(sense)
        .bounds(variables.lower.build().toArray(), variables.upper.build().toArray())
        .rows(matrix, rows.lower.build().toArray(), rows.upper.build().toArray())
        .variableNames(List.copyOf(variables.names))
        .rowNames(List.copyOf(rows.names));
  }
}
