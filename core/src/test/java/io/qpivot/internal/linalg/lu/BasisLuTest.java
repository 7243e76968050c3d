package io.qpivot.internal.linalg.lu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.linalg.matrix.SparseRows;
import io.qpivot.internal.support.Watch;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BasisLuTest {
  private static final int ROWS = 40;
  private static final int COLUMNS = 60;

  private static double entry(SparseRows columns, int row, int column) {
    return column < COLUMNS ? columns.get(column, row) : column - COLUMNS == row ? -1 : 0;
  }

  @Property(tries = 20, seed = "1")
  void solvesBothWaysAfterRepairsAndReplacements(@ForAll int seed) {
    Random random = new Random(seed);
    int count = 3 * COLUMNS;
    SparseRows columns =
        SparseRows.fromEntries(
            COLUMNS,
            ROWS,
            random.ints(count, 0, COLUMNS).toArray(),
            random.ints(count, 0, ROWS).toArray(),
            random.doubles(count, 1, 2).toArray());
    // A random choice of columns is almost always singular.
    int[] basis = random.ints(0, COLUMNS + ROWS).distinct().limit(ROWS).toArray();
    BasisLu factor = new BasisLu(ROWS);
    factor.factor(columns, basis, new Watch(null));
    SparseVector column = new SparseVector(ROWS, 0);
    SparseVector row = new SparseVector(ROWS, 0);
    for (int step = 0; step < 30; step++) {
      int entering = COLUMNS + random.nextInt(ROWS) - random.nextInt(COLUMNS);
      column.clear();
      for (int i = 0; i < ROWS; i++) {
        if (entry(columns, i, entering) != 0) {
          column.add(i, entry(columns, i, entering));
        }
      }
      factor.solve(column, true);
      int position = 0;
      for (int i = 0; i < ROWS; i++) {
        position = Math.abs(column.values[i]) > Math.abs(column.values[position]) ? i : position;
      }
      row.clear();
      row.add(position, 1);
      factor.solveTransposed(row, true);
      for (int k = 0; k < ROWS; k++) {
        int i = k;
        assertThat(
                IntStream.range(0, ROWS)
                    .mapToDouble(j -> entry(columns, i, basis[j]) * column.values[j])
                    .sum())
            .isCloseTo(entry(columns, i, entering), within(1e-8));
        assertThat(
                IntStream.range(0, ROWS)
                    .mapToDouble(j -> entry(columns, j, basis[i]) * row.values[j])
                    .sum())
            .isCloseTo(i == position ? 1 : 0, within(1e-8));
      }
      if (column.count > 0) {
        factor.replace(position, column.values[position]);
        basis[position] = entering;
      }
    }
  }
}
