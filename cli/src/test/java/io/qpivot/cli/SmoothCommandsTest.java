package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmoothCommandsTest {
  @TempDir private Path folder = Path.of("");

  private static JsonNode solved(String example, String status) throws IOException {
    JsonNode answer = Run.of("solve", Run.example(example), "--json").json();
    assertThat(answer.get("status").asText()).isEqualTo(status);
    return answer;
  }

  @Test
  void theChainsForcesBalance() throws IOException {
    JsonNode answer = solved("chain.mod", "optimal");
    double tension = -answer.at("/row_duals/link1").asDouble();
    assertThat(-tension * answer.at("/x/y1").asDouble()).isCloseTo(2, within(1e-8));
    assertThat(tension * answer.at("/x/x1").asDouble())
        .isCloseTo(-answer.at("/row_duals/link3").asDouble(), within(1e-8));
  }

  @Test
  void riskContributionsAreEqual() throws IOException {
    JsonNode x = solved("risk_parity.mod", "local_optimum").get("x");
    double s = x.get("stocks").asDouble();
    double b = x.get("bonds").asDouble();
    double g = x.get("gold").asDouble();
    double share = s * (0.04 * s + 0.002 * b + 0.003 * g);
    assertThat(s + b + g).isCloseTo(1, within(1e-9));
    assertThat(b * (0.002 * s + 0.0025 * b + 0.0015 * g)).isCloseTo(share, within(1e-11));
    assertThat(g * (0.003 * s + 0.0015 * b + 0.0225 * g)).isCloseTo(share, within(1e-11));
  }

  @Test
  void scenariosAreTiltedExponentially() throws IOException {
    JsonNode answer = solved("scenarios.mod", "optimal");
    double tilt = answer.at("/x/boom").asDouble() / 0.1 / (answer.at("/x/flat").asDouble() / 0.3);
    assertThat(answer.get("class").asText()).isEqualTo("entropy");
    assertThat(Math.log(tilt))
        .isCloseTo(0.28 * answer.at("/row_duals/mean").asDouble(), within(1e-9));
  }

  @Test
  void theTankReachesTheRoof() throws IOException {
    JsonNode answer = solved("tank.mod", "optimal");
    double cost = 2250 + 480 * Math.sqrt(12.5 * Math.PI);
    assertThat(answer.get("dual_bound").asDouble()).isCloseTo(cost, within(1e-5));
    assertThat(answer.at("/dual_weights/objective/0").asDouble())
        .isCloseTo(2250 / cost, within(1e-9));
    assertThat(Run.of("solve", Run.example("tank.mod")).out())
        .contains("geometric", "Dual weights");
  }

  @ParameterizedTest
  @CsvSource({
    "chain.mod, a.json, bfgs",
    "chain.mod, a.csv, barrier",
    "portfolio.qps, a.json, sqp",
    "production.lp, a.csv, auto"
  })
  void checksTheAnswersOfSolve(String example, String name, String method) throws IOException {
    Path point = folder.resolve(name);
    assertThat(Run.of("solve", Run.example(example), "--method", method, "--output", point).code())
        .isZero();
    Run run = Run.of("check", Run.example(example), "--point", point, "--json");
    assertThat(run.json().get("status").asText()).isEqualTo("optimal");
    assertThat(run.json().get("duality_gap").asDouble()).isCloseTo(0, within(1e-6));
    assertThat(run.code()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"radius\": 1, \"height\": 2}",
        "radius,1;height,2",
        "name,value;height,2;radius,1"
      })
  void reportsWhatAPointViolates(String text) throws IOException {
    Path point = Files.writeString(folder.resolve("point"), text.replace(';', '\n'));
    Run run = Run.of("check", Run.example("tank.mod"), "--point", point);
    assertThat(run.out()).as(run.err()).contains("not feasible", "row volume", "43.7168");
    assertThat(run.code()).isEqualTo(3);
  }

  @Test
  void refusalsGiveTheReason() throws IOException {
    Path chain = Run.example("chain.mod");
    Run.of("solve", chain, "--method", "lemke").assertRefused("takes sqrt of", "sqp");
    Run.of("solve", chain, "--method", "entropy").assertRefused("x*log(x)", "sqp");
    Run.of("solve", chain, "--line-search", "exact").assertRefused("variable-metric");
    Path point = Files.writeString(folder.resolve("point.json"), "{\"X1\": 1}");
    Run.of("check", chain, "--point", point).assertRefused("point.json:1", "did you mean");
    Run.of("check", chain, "--point", Files.writeString(point, "{\"x1\": "))
        .assertRefused("not valid JSON");
    Run.of("check", chain, "--point", Files.writeString(point, "{}")).assertRefused("link1");
  }
}
