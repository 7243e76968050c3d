package io.qpivot.spark;

import io.qpivot.Settings;
import io.qpivot.portfolio.Account;
import io.qpivot.portfolio.AccountResult;
import io.qpivot.portfolio.Batch;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import io.qpivot.portfolio.Portfolio;
import io.qpivot.tables.TableReader;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Solves a job's accounts without Spark, and writes the columns that {@link Agreement} reads. */
final class LocalBatch {
  private LocalBatch() {}

  /** Takes flags of which the last two name the accounts. */
  static Path solve(List<String> flags, Path csv) throws IOException {
    TableReader files =
        new TableReader(note -> {}, flags.subList(0, flags.size() - 2).toArray(String[]::new));
    Market market = files.market();
    Mandate shared = files.mandate(market);
    List<String> header = new ArrayList<>(List.of("account", "status"));
    header.addAll(Agreement.FIGURES);
    market.assets().forEach(asset -> header.add(Agreement.WEIGHT + asset));
    List<String> lines = new ArrayList<>(List.of(String.join(",", header)));
    Consumer<AccountResult> write = result -> lines.add(line(result));
    Path book = Path.of(flags.get(flags.size() - 1));
    List<Account> accounts = files.accounts(book, market, shared, Goal.minVariance(), write);
    Batch.solve(market, shared, accounts, Settings.defaults(), write);
    return Files.write(csv, lines);
  }

  private static String line(AccountResult result) {
    Portfolio best = result.portfolio();
    StringBuilder line = new StringBuilder(result.id() + ",");
    line.append(best == null ? "refused" : Words.status(best.status()));
    if (result.isOptimal()) {
      DoubleStream figures =
          DoubleStream.of(
              best.expectedReturn(),
              best.variance(),
              best.sharpe(),
              best.turnover(),
              best.tradingCost());
      DoubleStream.concat(figures, Arrays.stream(best.weights()))
          .forEach(value -> line.append(',').append(value));
    }
    return line.toString();
  }
}
