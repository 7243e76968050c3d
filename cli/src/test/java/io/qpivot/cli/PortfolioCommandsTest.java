package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Three uncorrelated assets, whose optima can be worked out on paper. */
class PortfolioCommandsTest {
  private static final Path PRICES = Run.example("synthetic_prices.csv");

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path mean() throws IOException {
    return file("mean.csv", "asset,mean\nA,0.04\nB,0.08\nC,0.12\n");
  }

  private Run run(String command, Object... flags) throws IOException {
    // In another order than the means, and with one triangle left out.
    Path covariance = file("covariance.csv", ",C,A,B\nC,0.04,,\nA,0,0.01,\nB,0,0,0.04\n");
    return Run.of(
        Stream.concat(
                Stream.of(command, "--mean", mean(), "--covariance", covariance, "--json"),
                Stream.of(flags))
            .toArray());
  }

  private static void assertWeights(JsonNode answer, double... expected) {
    double[] weights =
        Stream.of("A", "B", "C")
            .mapToDouble(asset -> answer.at("/weights/" + asset).asDouble())
            .toArray();
    assertThat(weights).containsExactly(expected, within(1e-12));
  }

  private void assertLeastRisk(double a, double b, double c, Object... flags) throws IOException {
    assertWeights(
        run("portfolio", Stream.concat(Stream.of("--min-variance"), Stream.of(flags)).toArray())
            .json(),
        a,
        b,
        c);
  }

  @Test
  void theFrontierRunsFromLeastRiskToBestReturn() throws IOException {
    JsonNode answer = run("frontier", "--max-sharpe", "--repeat", 2).json();
    assertThat(answer.get("corners")).hasSize(3);
    assertWeights(answer.at("/corners/0"), 4 / 6.0, 1 / 6.0, 1 / 6.0);
    assertWeights(answer.at("/corners/2"), 0, 0, 1);
    assertThat(answer.at("/corners/2/lambda").asDouble()).isCloseTo(1, within(1e-12));
    assertWeights(answer.get("portfolio"), 4 / 9.0, 2 / 9.0, 3 / 9.0);
    assertThat(
            run("frontier", "--min-weight=-inf", "--max-weight=inf").json().at("/ray/A").asDouble())
        .isCloseTo(-2, within(1e-12));
  }

  @Test
  void aFactorModelIsMatchedByName() throws IOException {
    Run run =
        Run.of(
            "portfolio",
            "--min-variance",
            "--json",
            "--mean",
            mean(),
            "--loadings",
            file("loadings.csv", "asset,f,g\nC,0,1\nB,1,0\nA,0,0\n"),
            "--specific-variance",
            file("specific.csv", "asset,variance\nB,0.01\nA,0.01\nC,0.02\n"),
            "--factor-covariance",
            file("factors.csv", ",g,f\ng,0.02,0\nf,0,0.03\n"));
    assertWeights(run.json(), 4 / 6.0, 1 / 6.0, 1 / 6.0);
  }

  @Test
  void everyMandateComesFromItsFlagOrFile() throws IOException {
    Path groups =
        file("groups.csv", "asset,sector,size\nA,Other,Other\nB,Tech,Big\nC,Tech,Other\n");
    Path held = file("held.csv", "asset;weight\nB;50 %\nC;50 %\nTotal;100 %\n");
    assertLeastRisk(0.5, 0.25, 0.25, "--max-weight", "50%");
    assertLeastRisk(0.4, 0.5, 0.1, "--bounds", file("bounds.csv", "asset,max,min\nB,,0.5\n"));
    assertLeastRisk(0.8, 0.1, 0.1, "--groups", groups, "--limit", "Tech<=20%");
    assertLeastRisk(
        0.4,
        0.5,
        0.1,
        "--groups",
        groups,
        "--limits",
        file("limits.csv", "name,min,max\nsize:Other,,0.5\n"));
    assertLeastRisk(
        0.5,
        0.25,
        0.25,
        "--exposures",
        file("beta.csv", "asset,beta\nB,2\nC,2\n"),
        "--limit",
        "beta=1");
    assertLeastRisk(0.4, 0.1, 0.1, "--min-net", 0.6);
    assertLeastRisk(0, 0.5, 0.5, "--benchmark", held);
    assertLeastRisk(0.2, 0.4, 0.4, "--holdings", held, "--turnover", 0.4);
    assertWeights(
        run("portfolio", "--risk-aversion", 1, "--holdings", held, "--cost", 0.1).json(),
        0,
        0.5,
        0.5);
    assertWeights(
        run(
                "portfolio",
                "--risk-aversion",
                1e-3,
                "--min-weight=-1",
                "--max-weight=2",
                "--gross",
                1.6)
            .json(),
        -0.3,
        0,
        1.3);
  }

  @Test
  void whatCannotBeMetIsExplained() throws IOException {
    Run far = run("portfolio", "--target-return", 0.2);
    assertThat(far.code()).isEqualTo(1);
    assertThat(far.json().at("/attainable/max_return").asDouble()).isCloseTo(0.12, within(1e-12));
    Path groups = file("groups.csv", "asset,sector\nB,Tech\nC,Tech\n");
    assertThat(
            run("frontier", "--groups", groups, "--limit", "Tech<=0.1", "--min-weight", 0.06)
                .json()
                .get("message")
                .asText())
        .contains("Tech at most 10 %, but its minimum weights add up to 12 %");
  }

  @Test
  void badInputIsRefused() throws IOException {
    run("portfolio").assertRefused("--max-sharpe");
    run("frontier", "--prices", PRICES).assertRefused("one market");
    run("frontier", "--holdings", file("held.csv", "asset,weight\nD,1\n"))
        .assertRefused("held.csv:2", "'D' is not an asset");
    run("frontier", "--holdings", file("held.csv", "A,0.5\nB,0.5\n"))
        .assertRefused("held.csv:1", "header");
    run("frontier", "--holdings", file("held.csv", "asset,weight\nA,60\nB,40\n"))
        .assertRefused("add up to 100");
    run("frontier", "--limit", "Tech<=1").assertRefused("'Tech'");
    Path saddle = file("saddle.csv", ",A,B,C\nA,1,2,0\nB,2,1,0\nC,0,0,1\n");
    run("frontier", "--covariance", saddle).assertRefused("eigenvalue", "-1", "--repair");
    assertThat(run("frontier", "--covariance", saddle, "--repair").code()).isZero();
  }

  @Test
  void oneBadAccountDoesNotStopTheRest() throws IOException {
    Path accounts =
        file(
            "accounts.csv",
            "account,goal,max_weight,min:B\nplain,,,\ntypo,,x,\ntight,,0.1,\nsharpe,max-sharpe,,\nown,,,0.5\n");
    Run run = run("batch", "--accounts", accounts, "--output", folder.resolve("out.csv"));
    JsonNode results = run.json().get("accounts");
    assertThat(results.findValuesAsText("status"))
        .containsExactly("optimal", "refused", "infeasible", "optimal", "optimal");
    assertWeights(results.get(3), 4 / 9.0, 2 / 9.0, 3 / 9.0);
    assertWeights(results.get(4), 0.4, 0.5, 0.1);
    assertThat(run.code()).isEqualTo(1);
    assertThat(Files.readAllLines(folder.resolve("out.csv"))).hasSize(6);
    Run odd =
        run("batch", "--accounts", file("odd.csv", "account,hold:a,hold:D,notes\na,,1,\nb,1,,7\n"));
    assertThat(odd.json().findValuesAsText("status")).containsExactly("refused", "optimal");
    assertThat(odd.json().at("/accounts/0/message").asText()).contains("hold:D");
  }

  @Test
  void namesStayTextInPagesAndSpreadsheets() throws IOException {
    Path prices = file("prices.csv", Files.readString(PRICES).replace("Bonds", "=<b>Bonds"));
    Path page = folder.resolve("page.html");
    Path weights = folder.resolve("weights.csv");
    assertThat(Run.of("frontier", "--prices", prices, "--report", page).out())
        .contains("52 periods a year");
    assertThat(page)
        .content()
        .contains("=&lt;b&gt;Bonds", "Tangency portfolio")
        .doesNotContain("<b>", "NaN", "http");
    assertThat(
            Run.of(
                    "backtest",
                    "--prices",
                    prices,
                    "--min-variance",
                    "--window",
                    52,
                    "--every",
                    13,
                    "--report",
                    page)
                .code())
        .isZero();
    assertThat(page).content().contains("Wealth", "Turnover").doesNotContain("<b>", "NaN");
    Run.of("portfolio", "--prices", prices, "--min-variance", "--output", weights);
    assertThat(weights).content().contains("\n'=<b>Bonds,");
    assertThat(
            Run.of(
                    "portfolio",
                    "--prices",
                    prices,
                    "--min-variance",
                    "--holdings",
                    weights,
                    "--json")
                .json()
                .get("turnover")
                .asDouble())
        .isLessThan(1e-12);
  }

  @Test
  void aPathHasWolfesBreakpoints() throws IOException {
    Path file =
        file("wolfe.lp", "min\n a + 0 b - 2 c + [a^2 + b^2 + c^2]/2\nst\n sum: a - b + c = 1\nend");
    JsonNode answer = Run.of("path", file, "--json", "--at", 1).json();
    assertThat(answer.get("breakpoints")).hasSize(3);
    assertThat(answer.at("/ray/b").asDouble()).isCloseTo(1, within(1e-12));
    assertThat(answer.at("/at/0/x/c").asDouble()).isCloseTo(1.5, within(1e-12));
    assertThat(Run.of("path", Run.example("production.lp"), "--move-limit", "wood=-10").out())
        .containsPattern("infeasible(?s).*breakpoint +35 ");
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "QPIVOT_DATA", matches = ".+")
  void publicMarketsGiveFrontiers() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getenv("QPIVOT_DATA"), "markets"))) {
      for (Path file :
          files
              .filter(path -> path.toString().matches(".*_(prices|returns|monthly).csv"))
              .toList()) {
        Run run =
            Run.of(
                "frontier",
                file.toString().contains("prices") ? "--prices" : "--returns",
                file,
                "--units",
                file.toString().matches(".*(stoxx|sp476).*")
                    ? "log"
                    : file.toString().contains("french") ? "percent" : "fraction",
                "--max-weight",
                0.3);
        assertThat(run.out()).as(run.err()).containsPattern("Status +optimal");
      }
    }
  }
}
