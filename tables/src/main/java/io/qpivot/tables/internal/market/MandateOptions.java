package io.qpivot.tables.internal.market;

import io.qpivot.internal.support.Spellings;
import io.qpivot.portfolio.Mandate;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.csv.NamedRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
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
  private @Nullable Double minWeight;

  @Option(
      names = "--max-weight",
      paramLabel = "W",
      converter = Fraction.class,
      description = "Of every asset (default: 1).")
  private @Nullable Double maxWeight;

  @Option(
      names = "--bounds",
      paramLabel = "FILE",
      description = "More bounds on some assets: asset, min, max; repeatable.")
  private final List<Path> bounds = new ArrayList<>();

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

  @Option(
      names = "--costs",
      paramLabel = "FILE",
      description = "Some assets' own rates; repeatable.")
  private final List<Path> costs = new ArrayList<>();

  @Mixin private final DeskOptions desk = new DeskOptions();

  /**
   * Reads the files for a market.
   *
   * @param known the assets that the files may name, with those that the market has left out
   * @param everyGroup whether to define the groups without limits too, for accounts to limit
   */
  public Mandate read(CsvOptions csv, List<String> known, List<String> inMarket, boolean everyGroup)
      throws IOException {
    Set<String> lost = new HashSet<>(known);
    inMarket.forEach(lost::remove);
    return read(csv, known, everyGroup).build().without(lost);
  }

  private Mandate.Builder read(CsvOptions csv, List<String> assets, boolean everyGroup)
      throws IOException {
    Mandate.Builder mandate = Mandate.builder();
    addBounds(mandate, csv, assets);
    groups.addTo(mandate, csv, assets, everyGroup, desk.addTo(mandate));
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
    if (desk.against != null) {
      mandate.against(weights(csv, desk.against, assets));
    }
    rates(csv, costs, assets, "cost").forEach(mandate::tradingCost);
    rates(csv, desk.impacts, assets, "impact").forEach(mandate::impact);
    return mandate;
  }

  private static Map<String, Double> rates(
      CsvOptions csv, List<Path> files, List<String> assets, String heading) throws IOException {
    Map<String, Double> rates = new LinkedHashMap<>();
    for (Path file : files) {
      NamedRows table = NamedRows.among(csv.numbers(file), assets, "an asset");
      int column = table.valueColumn("(.*[^a-z])?(" + heading + "|rate)s?([^a-z].*)?", heading);
      table.mergeInto(rates, table.fractions(column), column);
    }
    return rates;
  }

  private void addBounds(Mandate.Builder mandate, CsvOptions csv, List<String> assets)
      throws IOException {
    Optional.ofNullable(minWeight).ifPresent(mandate::minWeight);
    Optional.ofNullable(maxWeight).ifPresent(mandate::maxWeight);
    Ranges own = new Ranges();
    for (Path file : bounds) {
      own.add(NamedRows.among(csv.numbers(file), assets, "an asset"), name -> true);
    }
    own.least.forEach(mandate::minWeight);
    own.most.forEach(mandate::maxWeight);
    noteLooser("--min-weight", own.least, min -> minWeight != null && min < minWeight, csv);
    noteLooser("--max-weight", own.most, max -> maxWeight != null && max > maxWeight, csv);
  }

  private static void noteLooser(
      String flag, Map<String, Double> own, DoublePredicate isLooser, CsvOptions csv) {
    List<String> assets =
        own.entrySet().stream()
            .filter(entry -> isLooser.test(entry.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    if (!assets.isEmpty()) {
      csv.notes()
          .add(flag + " also holds for " + Spellings.list(assets) + ", whose own bound is looser");
    }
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
    Map<String, Double> weights =
        table.fractions(table.valueColumn("(.*[^a-z])?weights?([^a-z].*)?", "weight"));
    double sum = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    if (Math.abs(sum) > LARGEST_SUM
        || weights.values().stream().anyMatch(weight -> Math.abs(weight) > LARGEST_SUM)) {
      throw new BadInput(
          file
              + ": the weights add up to "
              + Numbers.plain(sum)
              + ", and look like percent or money; write them as fractions of wealth, or with % signs");
    }
    return weights;
  }

  /** Whether any flag makes turnover and costs worth showing. */
  public boolean trades() {
    return holdings != null
        || turnover != null
        || cost != null
        || !costs.isEmpty()
        || !desk.impacts.isEmpty();
  }

  /** Whether there are weights to compare against, or limits that may be broken. */
  public boolean comparesOrBends() {
    return benchmark != null || desk.against != null || !desk.soft.isEmpty();
  }

  /** Whether there is a benchmark. */
  public boolean tracks() {
    return benchmark != null;
  }

  /** Once the files are read: by grouping and then by asset, its group's name. */
  public Map<String, Map<String, String>> groupings() {
    return groups.groupings;
  }
}
