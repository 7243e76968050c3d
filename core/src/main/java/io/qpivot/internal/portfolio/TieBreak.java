package io.qpivot.internal.portfolio;

import io.qpivot.Nonconvex;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.LowRankSymmetric;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Picks, among equally good portfolios, the one whose weights have the least sum of squares. Two
 * optima differ by a change d with Cd = 0 that loses no return, so a second QP searches those.
 */
public final class TieBreak implements AutoCloseable {

  private final Solver solver;

  public TieBreak(Settings settings) {
    solver = new Solver(settings.withNonconvex(Nonconvex.REFUSE));
  }

  public Outcome apply(Formulation model, Outcome outcome) {
    Optimum optimum = outcome.optimum();
    if (optimum == null) {
      return outcome;
    }
    int[] assets = movableAssets(model, optimum);
    List<double[]> riskRows = riskRows(model, assets);
    if (riskRows.size() == assets.length) {
      return outcome;
    }
    Segments segments = model.segments;
    double[] weights = segments.weights(optimum.x());
    double[] x = new double[segments.size()];
    Arrays.setAll(x, j -> segments.fill(j, weights[segments.assetOf[j]]));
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
      Status status = least.status() == Status.LIMIT_REACHED ? least.status() : Status.INACCURATE;
      return Outcome.failed(status, message, least.stopReason());
    }
    double[] moved = least.x();
    for (int k = 0; k < moving.length; k++) {
      x[moving[k]] = moved[k];
    }
    Optimum chosen = new Optimum(optimum.lambda(), x, optimum.rowDuals(), optimum.boundDuals());
    return new Outcome(outcome.status(), outcome.message(), chosen);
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

  /** The assets without specific risk that no multiplier holds in place. */
  private static int[] movableAssets(Formulation model, Optimum optimum) {
    SymmetricMatrix covariance = Storage.of(model.universe.covariance());
    Segments segments = model.segments;
    double small =
        Tolerances.SURELY_BINDING
            * (model.universe.largestVariance() + optimum.lambda() * model.returnScale);
    return IntStream.range(0, segments.size())
        .filter(j -> Math.abs(optimum.boundDuals()[j]) <= small)
        .map(j -> segments.assetOf[j])
        .filter(
            i ->
                !(covariance.source() instanceof LowRankSymmetric factors
                    && factors.specific(covariance.sourceIndex(i))
                        > Tolerances.DEPENDENT * covariance.get(i, i)))
        .distinct()
        .toArray();
  }

  /** The independent rows R with R'R = C on some assets, by Cholesky with diagonal pivoting. */
  private static List<double[]> riskRows(Formulation model, int[] assets) {
    Hessian covariance = model.universe.covariance();
    double[] left = pick(assets, i -> covariance.get(i, i));
    double[] noise =
        pick(assets, i -> Tolerances.DEPENDENT * covariance.get(i, i) + model.varianceNoise);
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
      double[] row = pick(assets, i -> covariance.get(asset, i));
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

  @Override
  public void close() {
    solver.close();
  }
}
