package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No limit, holding or account is lost to the way in which its file was written. */
class MandateFilesTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Two uncorrelated assets, whose least risk has 80 % in the first. */
  private Run run(String command, String first, Object... flags) throws IOException {
    Path mean = file("mean.csv", "mean,asset\n0.04," + first + "\n0.08,B\n");
    Path covariance = file("covariance.csv", "asset,B," + first + "\nB,4,0\n" + first + ",0,1\n");
    return Run.of(
        Stream.concat(
                Stream.of(
                    command,
                    "--min-variance",
                    "--json",
                    "--mean",
                    mean,
                    "--covariance",
                    covariance),
                Stream.of(flags))
            .toArray());
  }

  private Run with(String flag, String text) throws IOException {
    return run(
        flag.equals("--accounts") ? "batch" : "portfolio", "A", flag, file("given.csv", text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "max,asset\n0.6,A\n0.9,B\n",
        "max,min,asset\n0.6,0.1,A\n0.9,0.1,B\n",
        "name,ticker,sector,country,max\nAcme Inc,A,Tools,US,0.6\nBolt plc,B,Tools,UK,0.9\n",
        "asset,min,max\n,(share),(share)\nA,0.1,0.6\n"
      })
  void columnsMayComeInAnyOrderAndAmongText(String bounds) throws IOException {
    assertThat(with("--bounds", bounds).json().at("/weights/A").asDouble())
        .isCloseTo(0.6, within(1e-12));
  }

  @Test
  void aFaultyLimitIsNotLifted() throws IOException {
    with("--bounds", "asset,max\nA,#REF!\nB,0.9\n").assertRefused(":2", "spreadsheet error");
    with("--holdings", "asset,weight\nA,#N/A\nB,0.9\n").assertRefused(":2", "spreadsheet error");
    with("--bounds", "asset,min,max\nA,0,1\nB,tbd,tbd\nC,0,1\n").assertRefused("given.csv:");
    with("--groups", "asset,sector\nA,Energy\nB,energy\n").assertRefused(":3", "line 2");
  }

  @Test
  void everyAccountHasItsOwnName() throws IOException {
    Run run =
        with(
            "--accounts",
            "account,max_weight,notes\nx,0.6,new\n,0.7,\nx,0.8,\ny,#REF!,\nTotal,2.1,\n");
    assertThat(run.json().findValuesAsText("status"))
        .endsWith("optimal", "refused", "refused", "refused");
    assertThat(run.out()).contains("has no name", "also on line 2").doesNotContain("Total");
  }

  @ParameterizedTest
  @ValueSource(strings = {"TRUE", "MAR1", "1-Sep", "3-4", "0700", "1E5", "=A1"})
  void namesStayTextInASpreadsheetAndAreReadBack(String name) throws IOException {
    Path weights = folder.resolve("weights.csv");
    run("portfolio", name, "--max-weight", 0.6, "--output", weights);
    assertThat(weights).content().contains("\n'" + name + ",", "\nB,");
    Run again = run("portfolio", name, "--holdings", weights, "--turnover", 0);
    assertThat(again.json().get("weights").get(name).asDouble()).isCloseTo(0.6, within(1e-12));
  }

  @Test
  void theExampleMandateCanBeMet() throws IOException {
    Run run =
        Run.of(
            "portfolio",
            "--min-variance",
            "--json",
            "--prices",
            Run.example("synthetic_prices.csv"),
            "--groups",
            Run.example("sectors.csv"),
            "--limits",
            Run.example("limits.csv"),
            "--holdings",
            Run.example("holdings.csv"),
            "--turnover",
            "20%");
    assertThat(run.json().get("turnover").asDouble()).isCloseTo(0.2, within(1e-9));
  }

  private double weightOfA(Object... flags) throws IOException {
    return run("portfolio", "A", flags).json().at("/weights/A").asDouble();
  }

  @Test
  void everyLimitHoldsInAnyOrder() throws IOException {
    Path tight = file("tight.csv", "name,max\na,0.6\n");
    Path loose = file("loose.csv", "name,min,max\nA,0.1,0.7\n");
    Path groups = file("groups.csv", "asset,sector\nA,A\n");
    for (List<Object> flags :
        List.<List<Object>>of(
            List.of("--bounds", tight, "--bounds", loose),
            List.of("--bounds", loose, "--bounds", tight),
            List.of("--bounds", loose, "--max-weight", 0.6),
            List.of("--max-weight", 0.6, "--max-weight", 0.7),
            List.of("--groups", groups, "--limits", tight, "--limits", loose),
            List.of("--groups", groups, "--limits", tight, "--limit", "A<=0.7"),
            List.of("--groups", groups, "--limit", "A<=0.6", "--limit", "A<=0.7"))) {
      assertThat(weightOfA(flags.toArray())).as("%s", flags).isCloseTo(0.6, within(1e-12));
    }
    run("portfolio", "A", "--net", 1, "--net", 0.5).assertRefused("--net", "cannot both hold");
    assertThat(run("portfolio", "A", "--cost", 0.001, "--cost", 0.002).out())
        .contains("the last counts");
    assertThat(run("portfolio", "A", "--groups", groups).out())
        .contains("B: no group under 'sector'");
    assertThat(with("--exposures", "asset,beta\nA,1\n").out()).contains("B: no exposure to 'beta'");
  }

  @ParameterizedTest
  @CsvSource({
    "max_weight, 0.55, 0.55",
    "max_weight, 0.9, 0.6",
    "max:A, 0.65, 0.65",
    "max:A, 0.9, 0.7",
    "min:A, 0.2, 0.6"
  })
  void anAccountOverridesOnlyTheSameLimit(String column, double cell, double weight)
      throws IOException {
    Run run =
        run(
            "batch",
            "A",
            "--max-weight",
            0.7,
            "--bounds",
            file("bounds.csv", "asset,min,max\nA,0.1,0.6\n"),
            "--accounts",
            file("accounts.csv", "account," + column + "\nx," + cell + "\n"));
    assertThat(run.json().at("/accounts/0/weights/A").asDouble()).isCloseTo(weight, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asset,cost_bps\nA,5\nB,5\n",
        "asset,Cost (%)\nA,0.05\nB,0.05\n",
        "asset,cost_bps\n,-\nA,5\nB,0.05%\n"
      })
  void aHeadingSettlesTheUnit(String costs) throws IOException {
    assertThat(with("--costs", costs).json().get("trading_cost").asDouble())
        .isCloseTo(0.0005, within(1e-15));
  }

  @Test
  void moneyAndPercentAreNoWeights() throws IOException {
    assertThat(with("--accounts", "account,hold:A,hold:B\nx,60000,40000\n").out())
        .contains("refused", "percent or money");
    assertThat(with("--accounts", "account,max_weight\nx,30\n").json().at("/notes/0").asText())
        .startsWith("x: ")
        .contains("30 % is 0.3");
    Run run =
        Run.of(
            "portfolio",
            "--min-variance",
            "--json",
            "--mean",
            file("mean.csv", "asset,mean\nA,0.1\n"),
            "--loadings",
            file("loadings.csv", "asset,market\nA,0.1\n"),
            "--specific-variance",
            file("specific.csv", "asset,specific_risk\nA,0.3\n"));
    assertThat(run.json().get("variance").asDouble()).isCloseTo(0.1, within(1e-12));
  }
}
