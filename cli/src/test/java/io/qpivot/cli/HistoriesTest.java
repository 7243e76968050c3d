package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Weekends, forecasts and the pages, on histories small enough to follow by hand. */
class HistoriesTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** A gains 1 % a month, and B swings by 10 %. */
  private Path months() throws IOException {
    StringBuilder text = new StringBuilder("month,A,B\n");
    for (int t = 0; t < 30; t++) {
      text.append(195_301 + t / 12 * 100 + t % 12)
          .append(t % 2 == 0 ? ",0.01,0.1\n" : ",0.01,-0.1\n");
    }
    return file("months.csv", text.toString());
  }

  @Test
  void anAssetThatTradesAtWeekendsCostsNoMonday() throws IOException {
    StringBuilder all = new StringBuilder("Date,Stock,Coin\n");
    StringBuilder weekdays = new StringBuilder(all);
    for (int t = 0; t < 40; t++) {
      String row =
          LocalDate.of(2024, 1, 1).plusDays(t)
              + ","
              + (t % 7 < 5 ? 100 + t * t % 11 : "")
              + ","
              + (50 + t * t % 13)
              + "\n";
      all.append(row);
      weekdays.append(t % 7 < 5 ? row : "");
    }
    assertThat(
            Run.of("frontier", "--json", "--prices", file("all.csv", all.toString()))
                .json()
                .get("corners"))
        .isNotEmpty()
        .isEqualTo(
            Run.of("frontier", "--json", "--prices", file("weekdays.csv", weekdays.toString()))
                .json()
                .get("corners"));
  }

  @Test
  void hoursAndLogarithmsAreRead() throws IOException {
    Path hours = file("hours.csv", "time,A\n2024-01-02 01:00:00,0.1\n2024-01-02 02:00:00,-1.2\n");
    assertThat(
            Run.of(
                    "portfolio",
                    "--min-variance",
                    "--json",
                    "--returns",
                    hours,
                    "--units",
                    "log",
                    "--periods-per-year",
                    2)
                .json()
                .get("return")
                .asDouble())
        .isCloseTo(Math.exp(0.1) + Math.exp(-1.2) - 2, within(1e-12));
  }

  @Test
  void forecastsReplaceTheMeansFromTheirDate() throws IOException {
    Path fixed = file("fixed.csv", "asset,mean\na,0.02\nb,0.5\n");
    assertThat(
            Run.of(
                    "portfolio",
                    "--risk-aversion",
                    0.01,
                    "--json",
                    "--returns",
                    months(),
                    "--mean",
                    fixed)
                .json()
                .get("return")
                .asDouble())
        .isCloseTo(0.5, within(1e-12));
    Path dated = file("dated.csv", "date,A,B\n195301,0.1,0\n195405,0,0.1\n");
    Run run =
        Run.of(
            "backtest",
            "--risk-aversion",
            0.01,
            "--json",
            "--returns",
            months(),
            "--mean",
            dated,
            "--window",
            4,
            "--every",
            12);
    assertThat(run.json().findValues("weights"))
        .extracting(weights -> weights.fieldNames().next())
        .containsExactly("A", "A", "B");
  }

  @Test
  void aBacktestsPageHasYearsAndReadableDates() throws IOException {
    Path page = folder.resolve("page.html");
    Run.of(
        "backtest",
        "--min-variance",
        "--returns",
        months(),
        "--window",
        2,
        "--groups",
        file("groups.csv", "asset,style\nB,Wild\n"),
        "--report",
        page);
    String year = "<td>1954</td><td class='right'>12.68 %</td><td class='right'>4.60 %</td>";
    assertThat(page)
        .content()
        .contains(
            "from Feb 1953 to Jun 1955",
            "1953 (part)",
            year,
            "logarithmic",
            "Drawdown",
            "by style",
            "No group")
        .doesNotContain("195302", "NaN");
  }

  @Test
  void manyAssetsAreCountedInsteadOfDrawn() throws IOException {
    String names =
        IntStream.range(0, 60).mapToObj(j -> "S" + j + ",0.1\n").collect(Collectors.joining());
    Path page = folder.resolve("page.html");
    Path same = file("same.csv", "asset,value\n" + names);
    Run.of(
        "frontier",
        "--mean",
        same,
        "--loadings",
        same,
        "--specific-variance",
        same,
        "--report",
        page);
    assertThat(page)
        .content()
        .contains("Number held", "Concentration")
        .doesNotContain("The rest", "NaN");
  }

  @Test
  void aPortfoliosPageHasItsMandateTradesAndRisk() throws IOException {
    Path page = folder.resolve("page.html");
    Path held = file("held.csv", "asset,weight\nB,1\n");
    Run.of(
        "portfolio",
        "--min-variance",
        "--returns",
        months(),
        "--holdings",
        held,
        "--turnover",
        0.5,
        "--report",
        page);
    assertThat(Files.readString(page).replaceAll("(<[^>]*>|\n)+", "|"))
        .contains(
            "|turnover|50.00 %|50.00 %|",
            "|turnover at most 50 %|",
            "|B|100.00 %|75.00 %|-25.00 %|",
            "risk by asset|Asset|Share|B|100.00 %|");
    assertThat(
            Run.of(
                    "portfolio",
                    "--min-variance",
                    "--returns",
                    months(),
                    "--max-weight",
                    0.1,
                    "--report",
                    page)
                .code())
        .isEqualTo(1);
    assertThat(page)
        .content()
        .contains("infeasible", "largest weight")
        .doesNotContain("NaN", "Holdings");
  }
}
