package io.qpivot.internal.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Factors;
import io.qpivot.internal.mandate.RiskModel;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.verify.mandate.Ruling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Says where equally good portfolios can differ. Their difference d has Cd = 0, and changes no
 * constraint that is an equation.
 */
final class Ties {
  private Ties() {}

  /** Whether several portfolios may have the least risk. Only a factor model can rule that out. */
  static boolean mayArise(Terms terms) {
    int[] assets = withoutSpecificRisk(terms).toArray();
    Factors factors = terms.universe().risk().factors();
    return factors == null
        || assets.length > factors.count() + equations(terms).size()
        || !isRigid(terms, assets);
  }

  /** The assets that another optimum may weigh otherwise; none if there is no other. */
  static int[] movableAssets(Ruling.Proof proof) {
    Terms terms = proof.figures().terms;
    boolean paysImpact = proof.optimum().lambda() > 0;
    int[] assets =
        withoutSpecificRisk(terms)
            .filter(i -> !proof.slopes().pins(i, Tolerances.SURELY_BINDING))
            .filter(i -> !(paysImpact && terms.charges().impact()[i] > 0))
            .toArray();
    return isRigid(terms, assets) ? new int[0] : assets;
  }

  private static IntStream withoutSpecificRisk(Terms terms) {
    RiskModel risk = terms.universe().risk();
    Factors factors = risk.factors();
    double plenty = Tolerances.DEPENDENT * risk.largestVariance();
    return IntStream.range(0, terms.size())
        .filter(i -> factors == null || !(factors.specific()[i] > plenty));
  }

  private static List<Constraint> equations(Terms terms) {
    return terms.constraints().stream()
        .filter(row -> row.isLinear() && !row.isSoft() && row.min() == row.max())
        .toList();
  }

  private static boolean isRigid(Terms terms, int[] assets) {
    return independentRows(terms.universe().risk(), assets, equations(terms)).size()
        == assets.length;
  }

  /**
   * The independent rows R with R'R = C + A'A on some assets, by Cholesky with diagonal pivoting. A
   * holds the coefficients of some constraints, scaled to the size of a risk.
   */
  static List<double[]> independentRows(RiskModel risk, int[] assets, List<Constraint> equations) {
    double unit = risk.largestVariance() > 0 ? risk.largestVariance() : 1;
    ToDoubleBiFunction<Integer, Integer> entry =
        (i, j) -> {
          double sum = risk.get(i, j);
          for (Constraint row : equations) {
            Column column = row.coefficients();
            sum +=
                column.largest() > 0
                    ? unit * column.get(i) / column.largest() * column.get(j) / column.largest()
                    : 0;
          }
          return sum;
        };
    double[] left = Arrays.stream(assets).mapToDouble(i -> entry.applyAsDouble(i, i)).toArray();
    double[] noise =
        Arrays.stream(left)
            .map(own -> Tolerances.DEPENDENT * own + Tolerances.ZERO_VARIANCE * unit)
            .toArray();
    List<double[]> rows = new ArrayList<>();
    while (true) {
      int pivot = -1;
      for (int k = 0; k < left.length; k++) {
        pivot = left[k] > noise[k] && (pivot < 0 || left[k] > left[pivot]) ? k : pivot;
      }
      if (pivot < 0) {
        return rows;
      }
      int asset = assets[pivot];
      double[] row =
          Arrays.stream(assets).mapToDouble(i -> entry.applyAsDouble(asset, i)).toArray();
      for (double[] earlier : rows) {
        Vectors.addScaled(row.length, -earlier[pivot], earlier, 0, row, 0);
      }
      double root = Math.sqrt(left[pivot]);
      for (int k = 0; k < row.length; k++) {
        row[k] /= root;
        left[k] -= row[k] * row[k];
      }
      left[pivot] = 0;
      rows.add(row);
    }
  }
}
