package io.qpivot.spark;

import io.qpivot.portfolio.Account;
import io.qpivot.portfolio.AccountResult;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.csv.Sheet;
import io.qpivot.tables.internal.market.AccountTable;
import io.qpivot.tables.internal.market.MarketSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The job's CSV files, read on the driver by the readers of the batch command. */
final class JobInput {
  final Map<String, Market> markets = new LinkedHashMap<>();
  final Mandate mandate;
  final Goal goal;
  private final JobOptions options;
  private final Market universe;

  JobInput(JobOptions options) throws IOException {
    this.options = options;
    if (options.markets.isEmpty() == options.hasPlaceholder()) {
      throw new BadInput(
          "--markets and " + JobOptions.PLACEHOLDER + " in the market's flags need each other");
    }
    goal = options.goals.orLeastRisk();
    Set<String> known = new LinkedHashSet<>();
    for (String name : options.markets.isEmpty() ? List.of("") : options.markets) {
      MarketSource source = options.sourceOf(name).read(options.csv);
      Market market = source.market().get();
      if (markets.put(name, market) != null) {
        throw new BadInput("--markets has '" + name + "' twice");
      }
      known.addAll(source.known());
      options.csv.notes().addAll(market.warnings());
    }
    universe = new Markets(markets).universe();
    mandate = options.limits.read(options.csv, List.copyOf(known), universe.assets(), true);
    options.csv.notes().addAll(mandate.warnings(goal));
  }

  void readAccounts(List<Path> files, StagedRequests requests) throws IOException {
    for (Path file : files) {
      Map<String, Map<String, Long>> firstUses = new HashMap<>();
      options.csv.textInParts(file, part -> addAccounts(part, firstUses, requests));
    }
  }

  private void addAccounts(
      Sheet sheet, Map<String, Map<String, Long>> firstUses, StagedRequests requests)
      throws IOException {
    int marketColumn = sheet.find(Markets.COLUMN);
    AccountTable table = new AccountTable(sheet, universe, mandate, goal, marketColumn, firstUses);
    Iterator<Account> accounts = table.accounts().iterator();
    for (int row = 0; row < sheet.rows().size(); row++) {
      String market = marketColumn < 0 ? "" : sheet.rows().get(row).cell(marketColumn);
      AccountResult refusal = table.refused().get(row);
      requests.add(
          refusal == null
              ? Request.of(accounts.next(), market)
              : Request.refused(refusal.id(), market, refusal.message()));
    }
  }
}
