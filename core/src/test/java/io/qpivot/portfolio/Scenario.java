package io.qpivot.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** A random degenerate market and mandate, also stated as a QP with a row for each magnitude. */
final class Scenario {
  static final double NONE = Double.POSITIVE_INFINITY;

  enum Kind {
    PLAIN,
    EQUAL_MEANS,
    ROUNDED_MEANS,
    TWINS,
    CASH,
    SHORT_HISTORY,
    TIGHT_CAP,
    TINY_UNITS,
    SHRUNK
  }

  enum Feature {
    SHORTING,
    BOUNDS,
    GROUPS,
    EXPOSURE,
    NET_RANGE,
    GROSS,
    BENCHMARK,
    TURNOVER,
    COSTS
  }

  final Market market;
  final Mandate mandate;
  final double unit;
  final int size;
  private final double[] lower;
  private final double[] upper;
  private final double[] holdings;
  private final double[] costs;
  private final double[] benchmark;
  private final List<double[]> rows = new ArrayList<>();
  private final List<double[]> limits = new ArrayList<>();

  static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(i -> "A" + i).toList();
  }

  static Scenario random(long seed) {
    Random random = new Random(seed);
    List<Feature> features =
        Arrays.stream(Feature.values()).filter(f -> random.nextInt(5) < 2).toList();
    return new Scenario(random, Kind.values()[random.nextInt(Kind.values().length)], features);
  }

  Scenario(Random random, Kind kind, List<Feature> features) {
    size = 6 + random.nextInt(44);
    unit = kind == Kind.TINY_UNITS ? 1e-4 : 1;
    market = market(random, kind, size);
    lower = filled(features.contains(Feature.SHORTING) ? -0.3 : 0);
    upper = filled(kind == Kind.TIGHT_CAP ? 1.0 / (size / 2) : 0.6);
    holdings = filled(0);
    costs = filled(0);
    benchmark = filled(features.contains(Feature.BENCHMARK) ? 1.0 / size : 0);
    Arrays.setAll(holdings, i -> (i % 6 == 0 ? -0.5 : i % 6 == 1 ? 0 : 1.6) / size);
    Mandate.Builder builder =
        Mandate.builder().minWeight(lower[0]).maxWeight(upper[0]).holdings(named(holdings));
    double[] net =
        features.contains(Feature.NET_RANGE) ? new double[] {0.7, 1.1} : new double[] {1, 1};
    builder.net(net[0], net[1]);
    addRow(0, filled(1), net[0], net[1]);
    features.forEach(feature -> add(feature, builder, random));
    mandate = builder.build();
    for (int i = 0; i < size; i++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        addMagnitude(i, size + i, sign, holdings[i]);
        addMagnitude(i, 2 * size + i, sign, 0);
      }
    }
  }

  static Market market(Random random, Kind kind, int size) {
    int periods =
        kind == Kind.SHORT_HISTORY || kind == Kind.SHRUNK
            ? Math.max(3, size / 3)
            : size + 5 + random.nextInt(2 * size);
    double[][] history = new double[periods][size];
    for (double[] period : history) {
      double common = 0.04 * random.nextGaussian();
      for (int i = 0; i < size; i++) {
        period[i] =
            (0.01 + common + 0.05 * random.nextGaussian()) * (kind == Kind.TINY_UNITS ? 1e-4 : 1);
        period[i] = kind == Kind.TWINS && i % 3 == 1 ? period[i - 1] : period[i];
      }
      period[0] = kind == Kind.CASH ? 0.001 : period[0];
    }
    Market market =
        Market.ofReturns(
            names(size),
            history,
            kind == Kind.SHRUNK ? Estimator.ledoitWolf() : Estimator.sample());
    return market.withMeans(
        Arrays.stream(market.means())
            .map(
                m ->
                    kind == Kind.EQUAL_MEANS
                        ? 0.01
                        : kind == Kind.ROUNDED_MEANS ? Math.rint(100 * m) / 100 : m)
            .toArray());
  }

  private void add(Feature feature, Mandate.Builder builder, Random random) {
    switch (feature) {
      case BOUNDS -> {
        lower[2] = 0.02;
        upper[3] = 0.01;
        builder.bounds("A2", lower[2], upper[2]).bounds("A3", lower[3], upper[3]);
      }
      case GROUPS -> {
        for (int grouping = 2; grouping <= 3; grouping++) {
          for (int group = 0; group < grouping; group++) {
            double[] members = filled(0);
            for (int i = group; i < size; i += grouping) {
              members[i] = 1;
            }
            builder.group(
                grouping + "/" + group, named(members).keySet(), 0.6 / grouping, 1.3 / grouping);
            addRow(0, members, 0.6 / grouping, 1.3 / grouping);
          }
        }
      }
      case EXPOSURE -> {
        double[] betas =
            IntStream.range(0, size)
                .mapToDouble(i -> (i % 2 - 0.5) * random.nextDouble())
                .toArray();
        builder.exposure("beta", named(betas), -0.05, 0.05);
        addRow(0, betas, -0.05, 0.05);
      }
      case GROSS -> {
        builder.gross(1.4);
        addRow(2 * size, filled(1), -NONE, 1.4);
      }
      case TURNOVER -> {
        builder.turnover(0.9);
        addRow(size, filled(1), -NONE, 0.9);
      }
      case COSTS -> {
        Arrays.setAll(costs, i -> unit * 0.002 * (i % 4));
        named(costs).forEach(builder::tradingCost);
      }
      case BENCHMARK -> builder.benchmark(named(benchmark));
      default -> {}
    }
  }

  private double[] filled(double value) {
    return IntStream.range(0, size).mapToDouble(i -> value).toArray();
  }

  private Map<String, Double> named(double[] values) {
    return Portfolio.nonzero(market.assets(), values);
  }

  private void addRow(int from, double[] values, double min, double max) {
    double[] row = new double[3 * size];
    System.arraycopy(values, 0, row, from, size);
    rows.add(row);
    limits.add(new double[] {min, max});
  }

  private void addMagnitude(int weight, int magnitude, int sign, double origin) {
    double[] row = new double[3 * size];
    row[magnitude] = 1;
    row[weight] = sign;
    rows.add(row);
    limits.add(new double[] {sign * origin, NONE});
  }

  /** Solves over the weights, the trades' sizes and the weights' sizes. */
  Solution reference(double lambda) {
    double[][] hessian = new double[3 * size][3 * size];
    double[] linear = new double[3 * size];
    double[] min = new double[3 * size];
    double[] max = new double[3 * size];
    Arrays.fill(max, NONE);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        hessian[i][j] = market.covariance().get(i, j);
        linear[i] -= hessian[i][j] * benchmark[j];
      }
      linear[i] -= lambda * market.means()[i];
      linear[size + i] = lambda * costs[i];
      min[i] = lower[i];
      max[i] = upper[i];
    }
    return Solver.solveOnce(
        Problem.builder(3 * size)
            .hessian(Hessian.dense(hessian))
            .costs(linear)
            .bounds(min, max)
            .rows(
                Matrix.dense(rows.toArray(double[][]::new)),
                limits.stream().mapToDouble(l -> l[0]).toArray(),
                limits.stream().mapToDouble(l -> l[1]).toArray())
            .build());
  }

  double netReturn(double[] w) {
    double[] means = market.means();
    return IntStream.range(0, size)
        .mapToDouble(i -> means[i] * w[i] - costs[i] * Math.abs(w[i] - holdings[i]))
        .sum();
  }

  double squaredRisk(double[] w) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        sum += (w[i] - benchmark[i]) * market.covariance().get(i, j) * (w[j] - benchmark[j]);
      }
    }
    return sum;
  }

  double objective(double[] w, double lambda) {
    return squaredRisk(w) / 2 - lambda * netReturn(w);
  }

  void assertFeasible(double[] w) {
    double[] x = Arrays.copyOf(w, 3 * size);
    for (int i = 0; i < size; i++) {
      assertThat(w[i]).isBetween(lower[i] - 1e-9, upper[i] + 1e-9);
      x[size + i] = Math.abs(w[i] - holdings[i]);
      x[2 * size + i] = Math.abs(w[i]);
    }
    for (int r = 0; r < rows.size(); r++) {
      assertThat(Vectors.dot(rows.get(r), x))
          .isBetween(limits.get(r)[0] - 1e-9, limits.get(r)[1] + 1e-9);
    }
  }
}
