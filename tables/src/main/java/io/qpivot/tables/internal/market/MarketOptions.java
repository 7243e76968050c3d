package io.qpivot.tables.internal.market;

import io.qpivot.internal.history.Gaps;
import io.qpivot.internal.history.Sample;
import io.qpivot.portfolio.Covariances;
import io.qpivot.portfolio.Estimator;
import io.qpivot.portfolio.Market;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.csv.NamedRows;
import io.qpivot.tables.internal.csv.Sheet;
import io.qpivot.tables.internal.csv.Timeline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that give a market: a history, a covariance matrix, or a factor model. */
public final class MarketOptions {
  private static final String VARIANCE = ".*var(iance.*|[^a-z].*)?";
  private static final String DEVIATION = ".*(risk|vol|sigma|dev|std).*|(.*[^a-z])?sd([^a-z].*)?";
  private static final String WAYS =
      "give one market: --prices FILE or --returns FILE, perhaps with --mean FILE; or --mean FILE with --covariance FILE, or --mean FILE with --loadings FILE and --specific-variance FILE";

  @Mixin private final HistoryOptions history = new HistoryOptions();

  @Option(
      names = "--missing",
      paramLabel = "WAY",
      description =
          "For gaps in a history: auto (the default), drop-periods, drop-assets, zero or refuse.")
  private String missing = "auto";

  @Option(
      names = "--mean",
      paramLabel = "FILE",
      description =
          "Expected returns: a row for each asset, its name first. Beside a history, yearly ones.")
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
    if (history.isGiven() && covariance == null && !anyFactors) {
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
    double[] means = means(table, assets);
    String origin = "an asset of " + mean;
    if (covariance == null) {
      return fromFactors(csv, assets, means, origin);
    }
    double[][] matrix = symmetric(csv, covariance, assets, origin);
    if (matrix.length > 1 && IntStream.range(0, matrix.length).allMatch(i -> matrix[i][i] == 1)) {
      csv.notes().add(covariance + ": every variance is 1, as in a matrix of correlations");
    }
    String description = Words.count(assets.size(), "asset") + ", given covariance";
    return new MarketSource(
        description,
        assets,
        assets,
        (long) means.length * means.length,
        () -> Market.ofCovariance(assets, means, matrix));
  }

  private static double[] means(NamedRows table, List<String> assets) {
    double[] means =
        table.vector(
            assets, table.valueColumn("(mean|mu|alpha|forecast)([^a-z].*)?|.*return.*", "mean"));
    Forecasts.noteIfLarge("expected return", means, table.sheet()::note);
    return means;
  }

  /** Reads the history alone, gaps and all. */
  public DatedSeries history(CsvOptions csv) throws IOException {
    return history.read(csv);
  }

  private MarketSource fromHistory(CsvOptions csv) throws IOException {
    DatedSeries given = history.read(csv);
    Sample sample = withoutGaps(given, csv.notes());
    int[] rows = sample.rows();
    double frequency =
        given.isDated() && history.periodsPerYear == null && sample.spansGaps()
            ? Math.min(given.periodsPerYear(), Timeline.countedFrequency(given.daysOf(rows)))
            : sample.periodsPerYear(given.periodsPerYear());
    if (frequency != given.periodsPerYear()) {
      csv.notes()
          .add(
              given.file()
                  + ": the dates that remain make "
                  + Numbers.digits(frequency, 4)
                  + " periods a year");
    }
    Estimator estimator = history.estimator(frequency);
    List<String> assets = sample.series().assets();
    double[][] returns = sample.series().returns();
    double[] own =
        mean == null
            ? null
            : means(
                NamedRows.among(csv.numbers(mean), given.assets(), "an asset of " + given.file()),
                assets);

    String description =
        Words.count(assets.size(), "asset")
            + ", "
            + Words.count(returns.length, "return")
            + " from "
            + given.readable(rows[sample.series().rowOf(0)])
            + " to "
            + given.readable(rows[rows.length - 1])
            + ", "
            + Numbers.digits(frequency, 6)
            + " a year, "
            + Words.choice(estimator.kind())
            + " covariance"
            + (own == null ? "" : ", given means");
    return new MarketSource(
        description,
        assets,
        given.assets(),
        (long) assets.size() * returns.length,
        () -> {
          Market market = Market.ofReturns(assets, returns, estimator);
          return own == null ? market : market.withMeans(own);
        });
  }

  private Sample withoutGaps(DatedSeries given, List<String> notes) {
    Gaps way = Words.parse("--missing", missing, Gaps.values());
    try {
      return way.close(
          given.series(),
          given::readable,
          given.periodsPerYear(),
          note -> notes.add(given.file() + ": " + note + " (see --missing)"));
    } catch (IllegalArgumentException tooLittle) {
      throw new BadInput(
          given.file()
              + ": "
              + tooLittle.getMessage()
              + "; --missing drop-periods, drop-assets or zero says what to do about that");
    }
  }

  /** A heading that speaks of risk, and not of variance, stands over standard deviations. */
  private static double[] variances(NamedRows table, List<String> assets) {
    Sheet sheet = table.sheet();
    int column = table.valueColumn(sheet.find(VARIANCE) > 0 ? VARIANCE : DEVIATION, "variance");
    String heading = sheet.heading(column).toLowerCase(Locale.ROOT);
    if (heading.matches(VARIANCE) || !heading.matches(DEVIATION)) {
      if (sheet.unit(column) != 1) {
        throw sheet.error(
            sheet.header(),
            Sheet.quote(sheet.heading(column))
                + " may be in squared units; give plain variances, or a column named 'specific_risk'");
      }
      return table.vector(assets, column);
    }
    sheet.note("squared the standard deviations under " + Sheet.quote(sheet.heading(column)));
    double[] risks = table.vector(assets, column);
    Forecasts.noteIfLarge("specific risk", risks, sheet::note);
    // The sign stays, so that a negative one is refused.
    return Arrays.stream(risks).map(risk -> risk * Math.abs(risk)).toArray();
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
    double[] variances = variances(rest, assets);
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
            (between == null
                    ? Market.ofFactors(assets, means, matrix, variances)
                    : Market.ofFactors(assets, means, matrix, variances, between))
                .withFactorNames(factors));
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
