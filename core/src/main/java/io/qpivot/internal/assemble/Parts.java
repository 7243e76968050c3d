package io.qpivot.internal.assemble;

import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.LowRankSymmetric;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of a problem that share no row and no term, so that each can be solved on its own. */
public final class Parts {
  private final Problem whole;

  private final RowMatrix rows;
  private final int[] links;
  private final int[] slots;
  private final List<Part> parts = new ArrayList<>();
  private int count;

  /** The variables and the rows of one part, in order. */
  public record Part(int[] variables, int[] rows) {}

  /** Takes more matrices, whose rows also tie variables together. */
  public Parts(Problem whole, RowMatrix... ties) {
    this.whole = whole;

    rows = Storage.of(whole.rows());
    int n = whole.variableCount();
    links = IntStream.range(0, n).toArray();
    slots = new int[n];
    count = n;
    joinTerms(Storage.of(whole.hessian()));
    Stream.concat(Stream.of(rows), Stream.of(ties))
        .forEach(
            matrix ->
                IntStream.range(0, matrix.rows())
                    .forEach(i -> join(firstIn(matrix, i), matrix, i)));
    Map<Integer, List<Integer>> rowsByRoot =
        IntStream.range(0, rows.rows())
            .boxed()
            .collect(Collectors.groupingBy(i -> rootOf(firstIn(rows, i))));
    IntStream.range(0, n)
        .boxed()
        .collect(Collectors.groupingBy(this::rootOf, TreeMap::new, Collectors.toList()))
        .forEach(
            (root, members) -> {
              IntStream.range(0, members.size()).forEach(slot -> slots[members.get(slot)] = slot);
              parts.add(
                  new Part(unboxed(members), unboxed(rowsByRoot.getOrDefault(root, List.of()))));
            });
  }

  private static int[] unboxed(List<Integer> indices) {
    return indices.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The first variable of a row. An empty row goes with variable 0. */
  public static int firstIn(RowMatrix matrix, int row) {
    for (int p = matrix.start(row); p < matrix.start(row + 1); p++) {
      if (matrix.valueAt(p) != 0) {
        return matrix.columnAt(row, p);
      }
    }
    return 0;
  }

  /** A Hessian in another form is not multiplied out; it ties all that it may tie. */
  private void joinTerms(SymmetricMatrix hessian) {
    if (hessian instanceof ExplicitSymmetric explicit) {
      IntStream.range(0, links.length).forEach(j -> join(j, explicit.entries(), j));
    } else if (!hessian.isDiagonal()) {
      boolean definite = hessian.source() instanceof LowRankSymmetric;
      int[] tied =
          IntStream.range(0, links.length)
              .filter(j -> !definite || hessian.get(j, j) != 0)
              .toArray();
      Arrays.stream(tied).forEach(j -> join(tied[0], j));
    }
  }

  private void join(int variable, RowMatrix matrix, int row) {
    for (int p = matrix.start(row); p < matrix.start(row + 1) && count > 1; p++) {
      if (matrix.valueAt(p) != 0) {
        join(variable, matrix.columnAt(row, p));
      }
    }
  }

  private void join(int first, int second) {
    int one = rootOf(first);
    int other = rootOf(second);
    count -= one == other ? 0 : 1;
    links[Math.max(one, other)] = Math.min(one, other);
  }

  private int rootOf(int variable) {
    int at = variable;
    while (links[at] != at) {
      links[at] = links[links[at]];
      at = links[at];
    }
    return at;
  }

  public List<Part> all() {
    return parts;
  }

  /** Some rows of a matrix over the variables, which must all lie in this part. */
  private Matrix restrict(RowMatrix matrix, int[] chosen, Part part) {
    MatrixEntries entries = new MatrixEntries();
    for (int k = 0; k < chosen.length; k++) {
      for (int p = matrix.start(chosen[k]); p < matrix.start(chosen[k] + 1); p++) {
        entries.add(k, slots[matrix.columnAt(chosen[k], p)], matrix.valueAt(p));
      }
    }
    return entries.toMatrix(chosen.length, part.variables.length);
  }

  /** The problem of each part, without the constant. */
  public List<Problem> problems() {
    RowMatrix hessian = Expansion.of(Storage.of(whole.hessian()));
    double[] costs = whole.costs();
    double[] lower = whole.lower();
    double[] upper = whole.upper();
    double[] rowLower = whole.rowLower();
    double[] rowUpper = whole.rowUpper();
    return parts.stream()
        .map(
            part ->
                Problem.builder(part.variables.length)
                    .sense(whole.sense())
                    .hessian(Hessian.of(restrict(hessian, part.variables, part)))
                    .costs(pick(costs, part.variables))
                    .bounds(pick(lower, part.variables), pick(upper, part.variables))
                    .rows(
                        restrict(rows, part.rows, part),
                        pick(rowLower, part.rows),
                        pick(rowUpper, part.rows))
                    .variableNames(
                        Arrays.stream(part.variables).mapToObj(whole.variableNames()::get).toList())
                    .rowNames(Arrays.stream(part.rows).mapToObj(whole.rowNames()::get).toList())
                    .build())
        .toList();
  }

  /** The chosen entries of a vector. */
  public static double[] pick(double[] values, int[] chosen) {
    return Arrays.stream(chosen).mapToDouble(i -> values[i]).toArray();
  }

  /** The opposite of {@link #pick}. */
  public static void put(double[] picked, int[] chosen, double[] values) {
    for (int k = 0; k < chosen.length; k++) {
      values[chosen[k]] = picked[k];
    }
  }
}
