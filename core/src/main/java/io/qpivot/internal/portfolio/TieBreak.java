package io.qpivot.internal.portfolio;

import io.qpivot.Nonconvex;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.verify.mandate.Ruling;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Picks, among equally good portfolios, the one whose weights have the least sum of squares. Two
 * optima differ by a change d with Cd = 0 that loses no return, so a second QP searches those.
 */
public final class TieBreak implements AutoCloseable {

  private final Solver solver;

  public TieBreak(Settings settings) {
    solver = new Solver(settings.withNonconvex(Nonconvex.REFUSE));
  }

  /**
   * Returns the weights to check instead, or null if the optimum is the only one.
   *
   * @throws Unsolved if the second QP fails
   */
  double @Nullable [] apply(Ruling.Proof proof, Supplier<Formulation> formulation) {
    int[] assets = Ties.movableAssets(proof);
    if (assets.length == 0) {
      return null;
    }
    Formulation model = formulation.get();
    List<double[]> riskRows = Ties.independentRows(model.universe.risk(), assets, List.of());
    Segments segments = model.segments;
    double[] weights = proof.optimum().weights();
    double[] x = new double[model.gains.length];
    Arrays.setAll(x, j -> j < segments.size() ? segments.fill(j, weights[segments.assetOf[j]]) : 0);
    int[] moving =
        Arrays.stream(assets)
            .flatMap(i -> IntStream.range(segments.first[i], segments.first[i + 1]))
            .toArray();
    int[] slots =
        Arrays.stream(moving).map(j -> Arrays.binarySearch(assets, segments.assetOf[j])).toArray();
    double[] ones = pick(assets, i -> 1);
    Problem.Builder face =
        Problem.builder(moving.length)
            .hessian(
                Hessian.diagonalPlusLowRank(ones, Matrix.dense(ones.length, 0, new double[0]))
                    .select(slots))
            .costs(pick(slots, slot -> segments.offsets[assets[slot]]))
            .bounds(pick(moving, j -> segments.lower[j]), pick(moving, j -> segments.upper[j]));
    List<double[]> sameRisk = riskRows.stream().map(row -> pick(slots, k -> row[k])).toList();
    solver.reset();
    Solution least = solver.solve(withRows(face, model, x, moving, sameRisk));
    if (least.status() != Status.OPTIMAL) {
      String message = "the tie between equally good portfolios is unbroken: " + least.message();
      throw Unsolved.because(message, least.stopReason().orElse(null));
    }
    double[] moved = least.x();
    for (int k = 0; k < moving.length; k++) {
      x[moving[k]] = moved[k];
    }
    return model.weights(x);
  }

  private static double[] pick(int[] indices, IntToDoubleFunction value) {
    return Arrays.stream(indices).mapToDouble(value).toArray();
  }

  /** Keeps the mandate, the return and the risk; the limits are set so that x meets them. */
  private static Problem withRows(
      Problem.Builder face, Formulation model, double[] x, int[] moving, List<double[]> risk) {
    int limits = model.rows.lower.length;
    double[] values = new double[limits];
    Storage.of(model.rows.matrix).multiply(x, values, 0);
    double[] lower = new double[limits + 1 + risk.size()];
    double[] upper = new double[lower.length];
    List<double[]> rows = new ArrayList<>();
    for (int r = 0; r < limits; r++) {
      int row = r;
      rows.add(pick(moving, j -> model.rows.matrix.get(row, j)));
      if (model.rows.lower[row] < model.rows.upper[row]) {
        lower[row] = Math.min(0, model.rows.lower[row] - values[row]);
        upper[row] = Math.max(0, model.rows.upper[row] - values[row]);
      }
    }
    rows.add(pick(moving, j -> model.gains[j]));
    upper[limits] = Double.POSITIVE_INFINITY;
    rows.addAll(risk);
    double[] start = pick(moving, j -> x[j]);
    for (int r = 0; r < lower.length; r++) {
      double value = Vectors.dot(rows.get(r), start);
      lower[r] += value;
      upper[r] += value;
    }
    return face.rows(Matrix.dense(rows.toArray(double[][]::new)), lower, upper).build();
  }

  @Override
  public void close() {
    solver.close();
  }
}
