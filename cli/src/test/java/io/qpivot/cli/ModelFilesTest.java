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

class ModelFilesTest {
  @TempDir private Path folder = Path.of("");

  @ParameterizedTest
  @CsvSource({
    "nearest.mod, wolfe, quadratic, x, 2, enters x",
    "nearest.mod, enumerate, quadratic, y, 1, active set {row edge (upper)}",
    "rebalance.mod, lemke, absolute_value, stocks, 0.65, pivoting",
    "yield.mod, simplex, linear_fractional, tables, 20, Charnes and Cooper"
  })
  void solvesTheExamplesAndTracesBesideTheJson(
      String file, String method, String kind, String variable, double value, String step)
      throws IOException {
    Run run = Run.of("solve", Run.example(file), "--method", method, "--json", "--trace");
    JsonNode answer = run.json();
    assertThat(answer.get("status").asText()).isEqualTo("optimal");
    assertThat(answer.get("class").asText()).isEqualTo(kind);
    assertThat(answer.get("x").get(variable).asDouble()).isCloseTo(value, within(1e-9));
    assertThat(run.err()).contains(step);
  }

  @Test
  void convertsOnlyQuadraticModels() throws IOException {
    Path converted = folder.resolve("nearest.qps");
    assertThat(Run.of("convert", Run.example("nearest.mod"), converted).code()).isZero();
    assertThat(Run.of("solve", converted, "--json").json().get("objective").asDouble())
        .isCloseTo(2, within(1e-9));
    Run.of("convert", Run.example("yield.mod"), converted).assertRefused("linear_fractional");
  }

  @Test
  void refusalsGiveTheReason() throws IOException {
    Path file = folder.resolve("model.mod");
    Files.writeString(file, "var x;\nminimize f: 2x;");
    Run.of("solve", file).assertRefused("model.mod:2:14: an operator is missing");
    Files.writeString(file, "var x; minimize f: 1/x;");
    Run.of("solve", file).assertRefused("the denominator reaches zero");
    Files.writeString(file, "var x; minimize f: -x^2;");
    Run.of("solve", file, "--method", "wolfe").assertRefused("nonconvex");
  }
}
