package io.qpivot.internal.convex.textbook;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.assemble.Parts;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.LcpVerifier;
import io.qpivot.internal.verify.Support;
import io.qpivot.internal.verify.Units;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a complementarity problem by {@link LemkeTableau}. A tableau measures its errors against
 * its largest number, so if that proves nothing, the unrelated parts are solved apart in natural
 * units.
 */
public record LcpMethod(Matrix matrix, double[] q, LcpVerifier verifier, Budget budget) {
  /** Units within this factor of each other give the same path again. */
  private static final double ALIKE = 64;

  /** A verdict, the direction of z along a final ray, and the number of pivots. */
  public record Ending(Verdict verdict, double @Nullable [] ray, long pivots) {}

  /** Takes the entry of the covering vector for each entry of q. */
  public Ending solve(DoubleUnaryOperator covering) {
    int n = q.length;
    Ending first = solve(List.of(Support.all(n)), i -> 1, covering, 0);
    if (first.verdict.isConclusive() || budget.isSpent()) {
      return first;
    }
    MatrixEntries ties = new MatrixEntries();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        ties.add(i, j, i == j || matrix.get(i, j) != 0 ? 1 : 0);
      }
    }
    List<int[]> parts =
        new Parts(verifier.limits(), Storage.of(ties.toMatrix(n, n)))
            .all().stream().map(Parts.Part::variables).toList();
    Units units = verifier.units();
    DoubleSummaryStatistics range =
        IntStream.range(0, 2 * n).mapToDouble(units::unit).summaryStatistics();
    if (parts.size() == 1 && range.getMax() <= ALIKE * range.getMin()) {
      return first;
    }
    Ending second = solve(parts, units::unit, covering, first.pivots);
    return second.verdict.isConclusive() ? second : first;
  }

  private Ending solve(
      List<int[]> parts,
      IntToDoubleFunction unit,
      DoubleUnaryOperator covering,
      long earlierPivots) {
    int n = q.length;
    double[] z = new double[n];
    long pivots = earlierPivots;
    List<double[]> rays = new ArrayList<>();
    for (int[] part : parts) {
      double[][] block =
          Arrays.stream(part)
              .mapToObj(
                  i ->
                      Arrays.stream(part)
                          .mapToDouble(
                              j ->
                                  matrix.get(i, j)
                                      * unit.applyAsDouble(j)
                                      / unit.applyAsDouble(n + i))
                          .toArray())
              .toArray(double[][]::new);
      double[] own =
          Arrays.stream(part).mapToDouble(i -> q[i] / unit.applyAsDouble(n + i)).toArray();
      LemkeTableau tableau =
          new LemkeTableau(block, own, Arrays.stream(own).map(covering).toArray());
      long before = budget.iterations();
      tableau.run(budget);
      Parts.put(tableau.point(), part, z);
      double[] end = tableau.ray();
      pivots += budget.iterations() - before - (end == null ? 0 : 1);
      if (end != null) {
        double[] ray = new double[n];
        Parts.put(end, part, ray);
        Arrays.setAll(ray, j -> ray[j] * unit.applyAsDouble(j));
        rays.add(ray);
      }
    }
    Arrays.setAll(z, j -> z[j] * unit.applyAsDouble(j));
    Ending ending = new Ending(verifier.judge(z, null), null, pivots);
    for (int k = 0; k < rays.size() && !ending.verdict.isConclusive(); k++) {
      ending = new Ending(verifier.judge(z, rays.get(k)), rays.get(k), pivots);
    }
    return ending;
  }
}
