package io.qpivot.tables;

import io.qpivot.portfolio.Account;
import io.qpivot.portfolio.AccountResult;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.History;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Repetitions;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.market.AccountTable;
import io.qpivot.tables.internal.market.MandateOptions;
import io.qpivot.tables.internal.market.MarketOptions;
import io.qpivot.tables.internal.market.MarketSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Reads markets, mandates and accounts as the command line does, and is set up by the same flags.
 * Each call reads its files anew, and throws {@link TableException} if they make no sense. A reader
 * belongs to one thread.
 */
public final class TableReader {
  private interface Reading<T> {
    T get() throws IOException;
  }

  private final MarketOptions markets = new MarketOptions();
  private final CsvOptions csv = new CsvOptions();
  private final MandateOptions limits = new MandateOptions();
  private final Consumer<String> notes;
  private List<String> assetsRead = List.of();

  /**
   * Opens no file yet.
   *
   * @param notes takes what a user should be told, such as skipped lines and inferred units
   * @param flags those of a market, a mandate and CSV files, such as "--prices", "prices.csv"
   * @throws IllegalArgumentException if a flag is unknown, or its value is missing or no number
   */
  public TableReader(Consumer<String> notes, String... flags) {
    this.notes = Objects.requireNonNull(notes, "notes");
    try {
      ParseResult parsed =
          new CommandLine(markets)
              .addMixin("csv", csv)
              .addMixin("limits", limits)
              .setExpandAtFiles(false)
              .setOverwrittenOptionsAllowed(true)
              .parseArgs(flags);
      Repetitions.settle(parsed, csv.notes()::add);
    } catch (ParameterException | BadInput usage) {
      throw new IllegalArgumentException(usage.getMessage(), usage);
    }
  }

  /** Reads the history, covariance or factor model that the flags name. */
  public Market market() throws IOException {
    MarketSource source = read(() -> markets.read(csv));
    assetsRead = source.known();
    Market market = read(source.market()::get);
    market.warnings().forEach(notes);
    return market;
  }

  /** Reads the prices or returns with their gaps, for a backtest. */
  public History history() throws IOException {
    return read(() -> markets.history(csv).history());
  }

  /** Reads the limits of a backtest. */
  public Mandate mandate(History history) throws IOException {
    return read(() -> limits.read(csv, history.assets(), history.assets(), false));
  }

  /**
   * Reads the limits, whose files may name the assets of this market, and those that {@link
   * #market} left out for their gaps. Groups without a limit are defined too, for accounts to
   * limit.
   */
  public Mandate mandate(Market market) throws IOException {
    List<String> known =
        Stream.concat(assetsRead.stream(), market.assets().stream()).distinct().toList();
    return read(() -> limits.read(csv, known, market.assets(), true));
  }

  /**
   * Reads a table with an account a row, whose cells override a shared mandate and goal.
   *
   * @param refused takes each row that makes no sense; the others are returned, in order
   */
  public List<Account> accounts(
      Path file, Market market, Mandate shared, Goal goal, Consumer<AccountResult> refused)
      throws IOException {
    AccountTable table = read(() -> new AccountTable(csv.text(file), market, shared, goal, -1));
    table.refused().values().forEach(refused);
    return List.copyOf(table.accounts());
  }

  private <T> T read(Reading<T> reading) throws IOException {
    try {
      return reading.get();
    } catch (BadInput | IllegalArgumentException refusal) {
      throw new TableException(refusal);
    } finally {
      csv.notes().forEach(notes);
      csv.notes().clear();
    }
  }
}
