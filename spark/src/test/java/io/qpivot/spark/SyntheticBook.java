package io.qpivot.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeded CSV files of a factor model and of accounts with every kind of goal. A third of the
 * accounts trade from holdings at a cost. Of each 50, one is infeasible and one makes no sense.
 */
final class SyntheticBook {
  private static final int FACTORS = 20;
  private static final int HOLDINGS = 20;

  private final Random random = new Random(1);
  private final Path folder;
  private final int assets;

  private SyntheticBook(Path folder, int assets) {
    this.folder = folder;
    this.assets = assets;
  }

  /** Writes the files, and returns the flags that name them. */
  static List<String> write(Path folder, int accounts, int assets) throws IOException {
    return new SyntheticBook(folder, assets).write(accounts);
  }

  private List<String> write(int accounts) throws IOException {
    String columns =
        "account,goal,target_return,target_risk,risk_aversion,max_weight,turnover,cost,";
    return List.of(
        "--mean",
        table("mean", "asset,mean", assets, i -> "S" + i + "," + random.nextGaussian(0.07, 0.03)),
        "--loadings",
        table("loadings", "asset," + cells(FACTORS, k -> "F" + k), assets, this::loadings),
        "--specific-variance",
        table(
            "specific",
            "asset,variance",
            assets,
            i -> "S" + i + "," + random.nextDouble(0.02, 0.2)),
        "--accounts",
        table("accounts", columns + cells(assets, i -> "hold:S" + i), accounts, this::account));
  }

  private String loadings(int asset) {
    IntFunction<Object> loading = k -> random.nextGaussian(k == 0 ? 0.16 : 0, 0.04);
    return "S" + asset + "," + cells(FACTORS, loading);
  }

  private String account(int k) {
    String goal =
        switch (k % 5) {
          case 0 -> "min-variance,,,";
          case 1 -> "max-sharpe,,,";
          case 2 -> "," + random.nextDouble(0.07, 0.08) + ",,";
          case 3 -> ",," + random.nextDouble(0.19, 0.22) + ",";
          default -> ",,," + random.nextDouble(2, 10);
        };
    String cap =
        k % 50 == 7 ? "0.0001" : k % 50 == 8 ? "plenty" : "" + random.nextDouble(0.05, 0.15);
    String[] held = new String[assets];
    Arrays.fill(held, "");
    String trading = ",";
    if (k % 3 == 0) {
      trading = random.nextDouble(0.4, 1) + ",0.002";
      int count = Math.min(HOLDINGS, assets);
      random.ints(0, assets).distinct().limit(count).forEach(i -> held[i] = "" + 1.0 / count);
    }
    return String.join(",", "client-" + k, goal, cap, trading, String.join(",", held));
  }

  private static String cells(int count, IntFunction<Object> cell) {
    return IntStream.range(0, count)
        .mapToObj(cell)
        .map(String::valueOf)
        .collect(Collectors.joining(","));
  }

  private String table(String name, String header, int rows, IntFunction<String> row)
      throws IOException {
    List<String> lines =
        Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row)).toList();
    return Files.write(folder.resolve(name + ".csv"), lines).toString();
  }
}
