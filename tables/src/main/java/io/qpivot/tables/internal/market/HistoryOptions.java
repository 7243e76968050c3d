package io.qpivot.tables.internal.market;

import io.qpivot.portfolio.Estimator;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Words;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.csv.Heading;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a history, say how to read it, and choose the estimate made from it. */
public final class HistoryOptions {
  /** How returns without a percent sign are meant. */
  enum Units {
    FRACTION,
    PERCENT,
    LOG
  }

  private enum DateOrder {
    DAY,
    MONTH
  }

  private enum Model {
    SAMPLE,
    EXPONENTIAL,
    LEDOIT_WOLF
  }

  @Option(
      names = "--prices",
      paramLabel = "FILE",
      description =
          "Prices by date and asset: CSV, .xlsx or Parquet, wide or long; a folder; or -.")
  private @Nullable Path prices;

  @Option(
      names = "--returns",
      paramLabel = "FILE",
      description = "Simple returns, laid out in the same way.")
  private @Nullable Path returns;

  @Option(
      names = "--risk-model",
      paramLabel = "MODEL",
      description = "sample (the default), exponential or ledoit-wolf.")
  private @Nullable String model;

  @Option(
      names = "--half-life",
      paramLabel = "PERIODS",
      description = "The half-life of the exponential model.")
  private @Nullable Double halfLife;

  @Option(
      names = "--periods-per-year",
      paramLabel = "N",
      description = "Default: inferred from the dates, or 1 without dates.")
  @Nullable Double periodsPerYear;

  @Option(
      names = "--units",
      paramLabel = "UNITS",
      description = "fraction or percent, where the returns leave it open; or log.")
  private @Nullable String units;

  @Option(
      names = "--date-order",
      paramLabel = "FIRST",
      description = "day or month, where the dates leave it open.")
  private @Nullable String dateOrder;

  @Option(
      names = "--missing-value",
      paramLabel = "NUMBER",
      description = "A number that stands for no value, beside -99.99, -999 and the like.")
  final List<Double> sentinels = new ArrayList<>();

  /** Whether a history was named. */
  public boolean isGiven() {
    return prices != null || returns != null;
  }

  /** Whether any flag was given that only a history can use. */
  boolean isTuned() {
    return model != null || halfLife != null || periodsPerYear != null || units != null;
  }

  /** Reads the history, gaps and all. */
  public DatedSeries read(CsvOptions csv) throws IOException {
    Path file = prices != null ? prices : returns;
    if (file == null || (prices != null && returns != null)) {
      throw new BadInput("name one history, with --prices FILE or --returns FILE");
    }
    Heading.Quantity wanted = prices != null ? Heading.Quantity.PRICES : Heading.Quantity.RETURNS;
    return new HistoryReader(Panel.read(csv, file, wanted, dayFirst()), this, csv.notes())
        .read(prices != null);
  }

  /**
   * Reads dated forecasts, and returns for each row of a history the latest that were known by
   * then.
   */
  public IntFunction<Map<String, Double>> forecasts(
      CsvOptions csv, Path file, DatedSeries history, int firstRow) throws IOException {
    return new Forecasts(
        Panel.read(csv, file, Heading.Quantity.FORECASTS, dayFirst()),
        history,
        firstRow,
        csv.notes());
  }

  @Nullable Units units() {
    return units == null ? null : Words.parse("--units", units, Units.values());
  }

  @Nullable Boolean dayFirst() {
    return dateOrder == null
        ? null
        : Words.parse("--date-order", dateOrder, DateOrder.values()) == DateOrder.DAY;
  }

  /** The estimator that the flags choose, for so many periods a year. */
  public Estimator estimator(double frequency) {
    Model implied = halfLife == null ? Model.SAMPLE : Model.EXPONENTIAL;
    Model chosen = model == null ? implied : Words.parse("--risk-model", model, Model.values());
    if ((chosen == Model.EXPONENTIAL) != (halfLife != null)) {
      throw new BadInput("--risk-model exponential and --half-life go together");
    }
    Estimator estimator =
        halfLife != null
            ? Estimator.exponential(halfLife)
            : chosen == Model.SAMPLE ? Estimator.sample() : Estimator.ledoitWolf();
    return estimator.withPeriodsPerYear(frequency);
  }
}
