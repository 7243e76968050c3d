package io.qpivot;

import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.portfolio.Estimator;
import io.qpivot.portfolio.Market;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a release's stream of samples, and beside it what their accessors gave before storing. */
final class StreamSamples {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Map<String, Object> samples = new TreeMap<>();

  private StreamSamples() {}

  /** Takes the files' path without its ending. */
  public static void main(String[] arguments) throws IOException {
    StreamSamples all = new StreamSamples();
    all.addMatrices();
    all.addProblemsAndSolutions();
    all.addMarkets();
    try (ObjectOutputStream out =
        new ObjectOutputStream(Files.newOutputStream(Path.of(arguments[0] + ".ser")))) {
      out.writeObject(all.samples);
    }
    Files.write(Path.of(arguments[0] + ".txt"), Accessors.of(all.samples));
  }

  private void addMatrices() {
    Matrix tall = Matrix.dense(new double[][] {{1, 2}, {3, -4}, {0.5, 6}});
    Matrix sparse =
        Matrix.sparse(3, 3, new int[] {0, 2, 0}, new int[] {0, 0, 2}, new double[] {5, -1, -1});
    samples.put("matrix-dense", tall);
    samples.put(
        "matrix-sparse",
        Matrix.sparse(2, 4, new int[] {1, 0}, new int[] {0, 3}, new double[] {7, 8}));
    Map.of(
            "zero", Hessian.zero(3),
            "dense", Hessian.dense(new double[][] {{4, 1, 2}, {1, 5, 3}, {2, 3, 6}}),
            "sparse", Hessian.of(sparse),
            "factors", Hessian.diagonalPlusLowRank(new double[] {1, 2, 3}, tall),
            "gram", Hessian.gram(Matrix.dense(new double[][] {{1, 2, 3}, {-1, 0, 4}})))
        .forEach(
            (form, hessian) -> {
              samples.put("hessian-" + form, hessian);
              samples.put("hessian-" + form + "-scaled", hessian.times(-3));
              samples.put("hessian-" + form + "-selected", hessian.times(2).select(2, 0));
            });
  }

  private void addProblemsAndSolutions() {
    Problem hill =
        Problem.builder(2)
            .name("hill")
            .sense(Sense.MAXIMIZE)
            .hessian(Hessian.dense(new double[][] {{-2, 0.5}, {0.5, -3}}))
            .costs(4, 9)
            .constant(7)
            .rows(
                Matrix.dense(new double[][] {{1, 1}, {1, -2}}),
                new double[] {-INFINITY, -8},
                new double[] {2, 9})
            .bounds(new double[] {0, -1}, new double[] {5, 1.25})
            .variableNames(List.of("left", "right"))
            .rowNames(List.of("sum", "spread"))
            .build();
    Problem ramp = Problem.builder(2).costs(1, 0).build();
    Problem bowl = hill.toBuilder().sense(Sense.MINIMIZE).build();
    samples.put("problem-named", hill);
    samples.put("problem-bare", ramp);
    Settings defaults = Settings.defaults();
    solve("optimal", hill, defaults);
    solve("infeasible", hill.toBuilder().bounds(3, 4).build(), defaults);
    solve("unbounded", ramp, defaults);
    solve("limit", hill, defaults.withCancellation(() -> true));
    solve("local", bowl, defaults.withNonconvex(Nonconvex.LOCAL));
    solve("global", bowl, defaults.withNonconvex(Nonconvex.GLOBAL));
    solve("frank-wolfe", hill, defaults.withMethod(Method.FRANK_WOLFE));
    solve(
        "frank-wolfe-limit",
        hill.toBuilder().costs(1, 1).build(),
        defaults.withMethod(Method.FRANK_WOLFE_CLASSICAL).withIterationLimit(3));
  }

  private void solve(String name, Problem problem, Settings settings) {
    try (Solver solver = new Solver(settings)) {
      samples.put("solution-" + name, solver.solve(problem));
    }
  }

  private void addMarkets() {
    List<String> assets = List.of("A", "B", "C");
    double[] means = {0.1, 0.2, 0.3};
    double[] specific = {2, 9, 1};
    double[][] loadings = {{1, 0}, {3, 1}, {2, -1}};
    double[][] returns = {{0.1, 0, 0.2}, {0, 0.1, -0.1}, {0.3, -0.2, 0}};
    Market factors = Market.ofFactors(assets, means, loadings, specific);
    samples.put("market-factors", factors);
    samples.put("market-selected", factors.select(List.of("C", "A")));
    samples.put(
        "market-correlated-factors",
        Market.ofFactors(assets, means, loadings, specific, new double[][] {{4, 2}, {2, 5}}));
    samples.put(
        "market-covariance",
        Market.ofCovariance(assets, means, new double[][] {{4, 1, 2}, {1, 5, 3}, {2, 3, 6}}));
    samples.put("market-sample", Market.ofReturns(assets, returns, Estimator.sample()));
    samples.put("market-exponential", Market.ofReturns(assets, returns, Estimator.exponential(2)));
    samples.put("market-shrunk", Market.ofReturns(assets, returns, Estimator.ledoitWolf()));
  }
}
