package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NonconvexCommandsTest {
  @TempDir Path folder;

  /** Both ends of each range are local minima; the best corner is (3, -2), at -13. */
  private Path concave() throws IOException {
    return Files.writeString(
        folder.resolve("concave.lp"),
        "min\n [ - a^2 - b^2 ]\nbounds\n -1 <= a <= 3\n -2 <= b <= 1\nend");
  }

  @Test
  void onlyGlobalSaysOptimal() throws IOException {
    Run local = Run.of("solve", concave(), "--json");
    assertThat(local.code()).isZero();
    assertThat(local.json().get("status").asText()).isEqualTo("local_optimum");
    assertThat(local.json().has("bound")).isFalse();
    JsonNode global = Run.of("solve", concave(), "--json", "--global").json();
    assertThat(global.get("status").asText()).isEqualTo("optimal");
    assertThat(global.get("objective").asDouble()).isCloseTo(-13, within(1e-9));
    assertThat(global.get("bound").asDouble()).isBetween(-13.0001, -13 + 1e-9);
    assertThat(global.get("global_gap").asDouble()).isLessThanOrEqualTo(1e-6);
  }

  @Test
  void unsuitableMethodsNameOneThatSuits() throws IOException {
    Run.of("solve", concave(), "--method", "interior").assertRefused("nonconvex", "auto");
    Run.of("path", concave()).assertRefused("nonconvex");
  }

  @Test
  void analyzeGivesTheClass() throws IOException {
    assertThat(Run.of("analyze", concave(), "--json").json().get("curvature").asText())
        .isEqualTo("nonconvex");
    assertThat(Run.of("analyze", Run.example("portfolio.qps")).out())
        .contains("convex")
        .doesNotContain("nonconvex");
  }
}
