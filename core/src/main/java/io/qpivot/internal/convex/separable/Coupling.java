package io.qpivot.internal.convex.separable;

import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Factors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns J through which the assets meet: the factors' loadings and the rows' coefficients. A
 * row that repeats a loading or another row shares its column. The dense columns come first. Then
 * come turnover and gross weight, whose entries are the signs of the trades and of the weights, and
 * then the sparse columns.
 */
final class Coupling {
  final Factors factors;

  /** The constraints that take part, by their position in the mandate. */
  final int[] rows;

  /** The column of each factor and of each row. */
  final int[] ofFactor;

  final int[] ofRow;
  final Column[] columns;
  final int trade;
  final int gross;
  final boolean limitsTrades;
  final boolean limitsGross;

  /** The sparse columns again, by asset. */
  final int[] starts;

  final int[] sparseColumns;
  final double[] sparseValues;
  private final List<Constraint> constraints;

  Coupling(Factors factors, List<Constraint> constraints) {
    this.factors = factors;
    this.constraints = constraints;
    rows =
        IntStream.range(0, constraints.size()).filter(r -> takesPart(constraints.get(r))).toArray();
    List<Column> dense = new ArrayList<>();
    List<Column> sparse = new ArrayList<>();
    ofFactor = new int[factors.count()];
    for (int k = 0; k < ofFactor.length; k++) {
      ofFactor[k] = append(factors.loadings().get(k), dense, sparse);
    }
    ofRow = new int[rows.length];
    for (int r = 0; r < rows.length; r++) {
      Constraint row = constraints.get(rows[r]);
      ofRow[r] = row.isLinear() ? share(row.coefficients(), dense, sparse) : 0;
    }
    trade = dense.size();
    gross = trade + 1;
    Arrays.setAll(ofFactor, k -> position(ofFactor[k]));
    Arrays.setAll(
        ofRow,
        r ->
            switch (constraints.get(rows[r]).kind()) {
              case TURNOVER -> trade;
              case GROSS -> gross;
              default -> position(ofRow[r]);
            });
    limitsTrades = Arrays.stream(ofRow).anyMatch(column -> column == trade);
    limitsGross = Arrays.stream(ofRow).anyMatch(column -> column == gross);
    dense.addAll(List.of(Column.EMPTY, Column.EMPTY));
    dense.addAll(sparse);
    columns = dense.toArray(Column[]::new);
    starts = new int[factors.specific().length + 1];
    sparseColumns = new int[sparse.stream().mapToInt(Column::count).sum()];
    sparseValues = new double[sparseColumns.length];
    transposeSparse();
  }

  private static boolean takesPart(Constraint row) {
    return !row.isCap() && !row.isLifted();
  }

  /** Returns the place among the dense columns, or the complement of that among the sparse ones. */
  private static int append(Column column, List<Column> dense, List<Column> sparse) {
    (column.isDense() ? dense : sparse).add(column);
    return column.isDense() ? dense.size() - 1 : ~(sparse.size() - 1);
  }

  private static int share(Column column, List<Column> dense, List<Column> sparse) {
    List<Column> known = column.isDense() ? dense : sparse;
    for (int place = 0; place < known.size(); place++) {
      if (known.get(place).hasEntriesOf(column)) {
        return column.isDense() ? place : ~place;
      }
    }
    return append(column, dense, sparse);
  }

  private int position(int place) {
    return place >= 0 ? place : gross + 1 + ~place;
  }

  private void transposeSparse() {
    for (int j = gross + 1; j < columns.length; j++) {
      for (int slot = 0; slot < columns[j].count(); slot++) {
        starts[columns[j].indexAt(slot)]++;
      }
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    for (int j = columns.length - 1; j > gross; j--) {
      for (int slot = 0; slot < columns[j].count(); slot++) {
        int at = --starts[columns[j].indexAt(slot)];
        sparseColumns[at] = j;
        sparseValues[at] = columns[j].values()[slot];
      }
    }
  }

  /** Whether another mandate has the same columns, whatever its limits are. */
  boolean serves(Factors otherFactors, List<Constraint> others) {
    boolean same = otherFactors == factors && others.size() == constraints.size();
    for (int r = 0; same && r < others.size(); r++) {
      Constraint own = constraints.get(r);
      Constraint other = others.get(r);
      same =
          own.kind() == other.kind()
              && takesPart(own) == takesPart(other)
              && own.coefficients().hasEntriesOf(other.coefficients());
    }
    return same;
  }

  int assets() {
    return starts.length - 1;
  }

  /** Sets each column's price from the multipliers of the factors and of the rows. */
  void price(double[] onFactors, double[] onRows, double[] prices) {
    Arrays.fill(prices, 0);
    for (int k = 0; k < ofFactor.length; k++) {
      prices[ofFactor[k]] += onFactors[k];
    }
    for (int r = 0; r < ofRow.length; r++) {
      prices[ofRow[r]] += onRows[r];
    }
  }

  /** Sets what each asset pays for the columns whose entries are fixed. */
  void charge(double[] prices, double[] perAsset) {
    Arrays.fill(perAsset, 0);
    for (int j = 0; j < columns.length; j++) {
      columns[j].addTo(prices[j], perAsset);
    }
  }
}
