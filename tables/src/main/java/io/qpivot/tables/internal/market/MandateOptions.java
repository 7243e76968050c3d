package io.qpivot.tables.internal.market;

import io.qpivot.portfolio.Mandate;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.csv.NamedRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags and files that limit a portfolio. */
public final class MandateOptions {
  /** Weights that add up to more than this were surely meant as percent, or as money. */
  private static final double LARGEST_SUM = 5;

  @Option(
      names = "--min-weight",
      paramLabel = "W",
      converter = Fraction.class,
      description = "Of every asset (default: 0); below 0 allows shorting.")
  private Double minWeight = 0.0;

  @Option(
      names = "--max-weight",
      paramLabel = "W",
      converter = Fraction.class,
      description = "Of every asset (default: 1).")
  private Double maxWeight = 1.0;

  @Option(
      names = "--bounds",
      paramLabel = "FILE",
      description = "Some assets' own bounds: asset, min, max.")
  private @Nullable Path bounds;

  @Mixin private final GroupOptions groups = new GroupOptions();

  @Option(
      names = "--net",
      paramLabel = "W",
      converter = Fraction.class,
      description = "The sum of the weights (default: 1).")
  private @Nullable Double net;

  @Option(
      names = "--min-net",
      paramLabel = "W",
      converter = Fraction.class,
      description = "Or its least value,")
  private @Nullable Double minNet;

  @Option(
      names = "--max-net",
      paramLabel = "W",
      converter = Fraction.class,
      description = "and its greatest (default: 1).")
  private @Nullable Double maxNet;

  @Option(
      names = "--gross",
      paramLabel = "W",
      converter = Fraction.class,
      description = "The greatest sum of the weights' magnitudes.")
  private @Nullable Double gross;

  @Option(
      names = "--benchmark",
      paramLabel = "FILE",
      description = "Weights to track; risk is then the tracking error.")
  private @Nullable Path benchmark;

  @Option(
      names = "--holdings",
      paramLabel = "FILE",
      description = "The current weights (default: all cash).")
  private @Nullable Path holdings;

  @Option(
      names = "--turnover",
      paramLabel = "W",
      converter = Fraction.class,
      description = "The greatest sum of purchases and sales.")
  private @Nullable Double turnover;

  @Option(
      names = "--cost",
      paramLabel = "RATE",
      converter = Fraction.class,
      description = "The cost of each unit bought or sold.")
  private @Nullable Double cost;

  @Option(names = "--costs", paramLabel = "FILE", description = "Some assets' own rates.")
  private @Nullable Path costs;

  /**
   * Reads the files, which may name only these assets.
   *
   * @param everyGroup whether to define the groups without limits too, for accounts to limit
   */
  public Mandate read(CsvOptions csv, List<String> assets, boolean everyGroup) throws IOException {
    Mandate.Builder mandate = Mandate.builder().minWeight(minWeight).maxWeight(maxWeight);
    if (maxWeight > 1 && maxWeight <= 100 && minWeight == 0 && net == null && maxNet == null) {
      csv.notes()
          .add(
              "--max-weight "
                  + Numbers.plain(maxWeight)
                  + " cannot bind; for percent, add a % sign");
    }
    if (bounds != null) {
      NamedRows table = NamedRows.among(csv.numbers(bounds), assets, "an asset");
      Ranges.read(table, minWeight, maxWeight, name -> true)
          .forEach((asset, range) -> mandate.bounds(asset, range[0], range[1]));
    }
    groups.addTo(mandate, csv, assets, everyGroup);
    addSums(mandate);
    if (benchmark != null) {
      mandate.benchmark(weights(csv, benchmark, assets));
    }
    if (holdings != null) {
      mandate.holdings(weights(csv, holdings, assets));
    }
    if (cost != null) {
      mandate.tradingCost(cost);
    }
    if (costs != null) {
      NamedRows table = NamedRows.among(csv.numbers(costs), assets, "an asset");
      table.given(table.valueColumn("cost|rate", "cost")).forEach(mandate::tradingCost);
    }
    return mandate.build();
  }

  private void addSums(Mandate.Builder mandate) {
    if (net != null && (minNet != null || maxNet != null)) {
      throw new BadInput("give --net, or --min-net and --max-net, but not both");
    }
    if (net != null) {
      mandate.net(net, net);
    } else if (minNet != null || maxNet != null) {
      mandate.net(minNet == null ? Double.NEGATIVE_INFINITY : minNet, maxNet == null ? 1 : maxNet);
    }
    if (gross != null) {
      mandate.gross(gross);
    }
    if (turnover != null) {
      mandate.turnover(turnover);
    }
  }

  private static Map<String, Double> weights(CsvOptions csv, Path file, List<String> assets)
      throws IOException {
    NamedRows table = NamedRows.among(csv.numbers(file), assets, "an asset");
    Map<String, Double> weights = table.given(table.valueColumn("weights?", "weight"));
    double sum = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    if (Math.abs(sum) > LARGEST_SUM) {
      throw new BadInput(
          file
              + ": the weights add up to "
              + Numbers.plain(sum)
              + "; write them as fractions of wealth, or with % signs");
    }
    return weights;
  }

  /** Whether any flag makes turnover and costs worth showing. */
  public boolean trades() {
    return holdings != null || turnover != null || cost != null || costs != null;
  }
}
