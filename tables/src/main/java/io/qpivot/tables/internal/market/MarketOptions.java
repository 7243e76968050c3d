package io.qpivot.tables.internal.market;

import io.qpivot.portfolio.Covariances;
import io.qpivot.portfolio.Estimator;
import io.qpivot.portfolio.Market;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.csv.NamedRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that give a market: a history, a covariance matrix, or a factor model. */
public final class MarketOptions {
  private static final String WAYS =
      "give one market: --prices FILE, or --returns FILE, or --mean FILE with --covariance FILE, or --mean FILE with --loadings FILE and --specific-variance FILE";

  @Mixin private final HistoryOptions history = new HistoryOptions();

  @Option(
      names = "--missing",
      paramLabel = "WAY",
      description =
          "For gaps in a history: drop-periods (the default), drop-assets, zero or refuse.")
  private String missing = "drop-periods";

  @Option(
      names = "--mean",
      paramLabel = "FILE",
      description = "Expected returns: a row for each asset, its name first.")
  private @Nullable Path mean;

  @Option(
      names = "--covariance",
      paramLabel = "FILE",
      description = "Their covariance, with named rows and columns.")
  private @Nullable Path covariance;

  @Option(
      names = "--loadings",
      paramLabel = "FILE",
      description = "Or a factor model: a column for each factor.")
  private @Nullable Path loadings;

  @Option(
      names = "--specific-variance",
      paramLabel = "FILE",
      description = "The variance that the factors leave.")
  private @Nullable Path specific;

  @Option(
      names = "--factor-covariance",
      paramLabel = "FILE",
      description = "The factors' covariance (default: the identity).")
  private @Nullable Path factorCovariance;

  @Option(
      names = "--repair",
      description = "Raise a given covariance's negative eigenvalues to zero.")
  private boolean repair;

  /** Reads the files. */
  public MarketSource read(CsvOptions csv) throws IOException {
    boolean anyFactors = loadings != null || specific != null || factorCovariance != null;
    if (history.isGiven() && mean == null && covariance == null && !anyFactors) {
      return fromHistory(csv);
    }
    if (history.isGiven() || mean == null || (covariance != null) == anyFactors) {
      throw new BadInput(WAYS);
    }
    if (history.isTuned()) {
      throw new BadInput(
          "a given risk model is taken as it is; --risk-model, --half-life, --periods-per-year and --units need a history");
    }
    NamedRows table = new NamedRows(csv.numbers(mean));
    List<String> assets = table.names();
    double[] means = table.vector(assets, table.valueColumn("mean|.*return.*|mu", "mean"));
    String origin = "an asset of " + mean;
    if (covariance == null) {
      return fromFactors(csv, assets, means, origin);
    }
    double[][] matrix = symmetric(csv, covariance, assets, origin);
    String description = Words.count(assets.size(), "asset") + ", given covariance";
    return new MarketSource(
        description,
        assets,
        assets,
        (long) means.length * means.length,
        () -> Market.ofCovariance(assets, means, matrix));
  }

  private MarketSource fromHistory(CsvOptions csv) throws IOException {
    History given = history.read(csv);
    History whole = Words.parse("--missing", missing, Gaps.values()).close(given, csv.notes());
    Estimator estimator = history.estimator(whole);
    List<String> labels = whole.labels();
    String description =
        Words.count(whole.assets().size(), "asset")
            + ", "
            + Words.count(labels.size(), "return")
            + " from "
            + labels.get(0)
            + " to "
            + labels.get(labels.size() - 1)
            + ", "
            + Numbers.plain(whole.periodsPerYear())
            + " a year, "
            + Words.choice(estimator.kind())
            + " covariance";
    long entries = (long) whole.assets().size() * labels.size();
    return new MarketSource(
        description,
        whole.assets(),
        given.assets(),
        entries,
        () -> Market.ofReturns(whole.assets(), whole.returns(), estimator));
  }

  private MarketSource fromFactors(
      CsvOptions csv, List<String> assets, double[] means, String origin) throws IOException {
    if (loadings == null || specific == null) {
      throw new BadInput(WAYS);
    }
    NamedRows table = NamedRows.among(csv.numbers(loadings), assets, origin);
    List<Integer> columns = table.sheet().columnsFrom(1);
    double[][] matrix = table.matrix(assets, columns);
    NamedRows rest = NamedRows.among(csv.numbers(specific), assets, origin);
    double[] variances = rest.vector(assets, rest.valueColumn(".*variance.*", "variance"));
    List<String> factors = columns.stream().map(table.sheet()::heading).toList();
    double[][] between =
        factorCovariance == null
            ? null
            : symmetric(csv, factorCovariance, factors, "a factor of " + loadings);
    return new MarketSource(
        Words.count(assets.size(), "asset") + " on " + Words.count(factors.size(), "factor"),
        assets,
        assets,
        (long) assets.size() * factors.size(),
        () ->
            between == null
                ? Market.ofFactors(assets, means, matrix, variances)
                : Market.ofFactors(assets, means, matrix, variances, between));
  }

  private double[][] symmetric(CsvOptions csv, Path file, List<String> names, String origin)
      throws IOException {
    double[][] matrix =
        SquareTable.read(NamedRows.among(csv.numbers(file), names, origin), names, origin);
    double least = repair ? Covariances.smallestEigenvalue(matrix) : 0;
    if (least >= 0) {
      return matrix;
    }
    csv.notes()
        .add(
            file
                + ": raised the negative eigenvalues, the least of them "
                + Numbers.digits(least, 3)
                + ", to zero");
    return Covariances.repair(matrix);
  }
}
