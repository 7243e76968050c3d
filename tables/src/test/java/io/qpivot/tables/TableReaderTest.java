package io.qpivot.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.portfolio.Account;
import io.qpivot.portfolio.AccountResult;
import io.qpivot.portfolio.Backtest;
import io.qpivot.portfolio.Estimator;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.History;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import io.qpivot.portfolio.Optimizer;
import io.qpivot.portfolio.Portfolio;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableReaderTest {
  private static final String MEANS = "asset,mean\nA,5%\nB,10%\n";

  /** Unlimited, its least variance is at (0.75, 0.25). */
  private static final Market PAIR =
      Market.ofCovariance(
          List.of("A", "B"), new double[] {0.05, 0.1}, new double[][] {{1, 0}, {0, 3}});

  private final List<String> notes = new ArrayList<>();
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private TableReader reader(String... flags) {
    return new TableReader(notes::add, flags);
  }

  private static Portfolio safest(Market market, Mandate mandate) {
    try (Optimizer optimizer = new Optimizer()) {
      return optimizer.solve(market, mandate, Goal.minVariance());
    }
  }

  @Test
  void pricesBecomeYearlyFiguresWithANote() throws IOException {
    String prices =
        file("p.csv", "Date;A;B\n2024-01-31;100;50\n2024-02-29;110,0;50\n2024-03-31;132;55\n");
    Market market = reader("--prices", prices).market();
    assertThat(market.assets()).containsExactly("A", "B");
    assertThat(market.means()).containsExactly(new double[] {1.8, 0.6}, within(1e-12));
    assertThat(market.warnings()).isNotEmpty();
    assertThat(notes)
        .containsOnlyOnce(prices + ": the dates imply 12 periods a year")
        .containsAll(market.warnings());
  }

  @Test
  void aCovarianceIsMatchedByName() throws IOException {
    String covariance = file("c.csv", "asset,B,A\nB,3,\nA,0.5,1\n");
    Market market = reader("--mean", file("m.csv", MEANS), "--covariance", covariance).market();
    assertThat(market.means()).containsExactly(0.05, 0.1);
    assertThat(market.covariance().get(0, 0)).isEqualTo(1);
    assertThat(market.covariance().get(0, 1)).isEqualTo(0.5);
  }

  @Test
  void aFactorModelAddsItsSpecificVariance() throws IOException {
    Market market =
        reader(
                "--mean", file("m.csv", MEANS),
                "--loadings", file("l.csv", "asset,F\nA,2\nB,1\n"),
                "--specific-variance", file("s.csv", "asset,variance\nA,1\nB,2\n"))
            .market();
    assertThat(market.covariance().get(0, 0)).isEqualTo(5);
    assertThat(market.covariance().get(0, 1)).isEqualTo(2);
  }

  @Test
  void aMandateServesAMarketMadeInJava() throws IOException {
    Mandate mandate =
        reader(
                "--groups", file("g.csv", "asset,sector\nA,Tech\nB,Bank\n"),
                "--limits", file("l.csv", "name,max\nTech,60%\n"),
                "--holdings", file("h.csv", "asset,weight\nA,1\n"))
            .mandate(PAIR);
    Portfolio best = safest(PAIR, mandate);
    assertThat(best.weights()).containsExactly(new double[] {0.6, 0.4}, within(1e-9));
    assertThat(best.turnover()).isCloseTo(0.8, within(1e-9));
  }

  @Test
  void aMandateMayNameAnAssetThatWasLeftOut() throws IOException {
    TableReader files =
        reader(
            "--returns", file("r.csv", "period,A,B\n1,0.01,0.02\n2,0.03,\n3,-0.01,0.01\n"),
            "--missing", "drop-assets",
            "--bounds", file("b.csv", "asset,max\nB,0.5\n"));
    Market market = files.market();
    assertThat(safest(market, files.mandate(market)).nonzeroWeights()).containsOnlyKeys("A");
    assertThat(notes).filteredOn(note -> note.contains("left those assets out")).hasSize(1);
  }

  @Test
  void aSenselessAccountIsRefusedAlone() throws IOException {
    TableReader files = reader("--groups", file("g.csv", "asset,sector\nA,Tech\nB,Bank\n"));
    Path book = Path.of(file("a.csv", "account,max:Tech\nfirst,0.5\nodd,much\nlast,\n"));
    List<AccountResult> refused = new ArrayList<>();
    assertThat(files.accounts(book, PAIR, files.mandate(PAIR), Goal.minVariance(), refused::add))
        .extracting(Account::id)
        .containsExactly("first", "last");
    assertThat(refused)
        .extracting(AccountResult::message)
        .containsExactly(book + ":3: 'much' under 'max:Tech' is not a number");
  }

  @Test
  void eachKindOfFaultHasItsException() throws IOException {
    String bounds = file("b.csv", "asset,max\nA,0.5\nZ,0.5\n");
    assertThatThrownBy(() -> reader("--bounds", bounds).mandate(PAIR))
        .isInstanceOf(TableException.class)
        .hasMessageStartingWith(bounds + ":3: ");
    assertThatThrownBy(() -> reader().market())
        .isInstanceOf(TableException.class)
        .hasMessageStartingWith("give one market");
    assertThatThrownBy(() -> reader("--prices", folder + "/absent.csv").market())
        .isInstanceOf(NoSuchFileException.class);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> reader("--price", "p.csv"))
        .withMessageContaining("--price");
  }

  /** Also shows that the readers of these formats work on the module path. */
  @Test
  void aWorkbookOrParquetServesABacktest() throws IOException {
    for (String name : List.of("book.xlsx", "decimal_zstd.parquet")) {
      TableReader files =
          reader(
              "--prices",
              "../cli/src/test/resources/exports/" + name,
              "--bounds",
              file("b.csv", "asset,min\naaa,1\n"));
      History history = files.history();
      Backtest.Strategy strategy =
          new Backtest.Strategy(
              2, 1, Estimator.sample(), files.mandate(history), Goal.minVariance());
      assertThat(Backtest.run(history, strategy, null, Settings.defaults(), made -> {}).wealth()[3])
          .isCloseTo(105 / 101.0, within(1e-12));
    }
  }

  @Test
  void holdingsThatLookLikeSharesArePointedOut() throws IOException {
    Mandate mandate = reader("--holdings", file("h.csv", "asset,shares\nA,1\nB,2\n")).mandate(PAIR);
    assertThat(safest(PAIR, mandate).warnings())
        .anyMatch(note -> note.contains("holdings add up to 300"));
  }
}
