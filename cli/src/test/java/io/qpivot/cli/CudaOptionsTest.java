package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CudaOptionsTest {
  private static final Path PORTFOLIO = Run.example("portfolio.qps");

  @Test
  void withoutAGpuEveryCommandGivesTheSameReason() throws IOException {
    JsonNode cuda = Run.of("info", "--json").json().at("/backends/cuda");
    assumeFalse(cuda.get("live").asBoolean(), "this machine has a GPU");
    String reason = cuda.get("detail").asText();
    assertThat(reason).isNotBlank().doesNotContain("class path");

    Run named = Run.of("solve", PORTFOLIO, "--backend", "cuda");
    assertThat(named.code()).isEqualTo(2);
    assertThat(named.out()).isEmpty();
    assertThat(named.err()).contains(reason);

    Run automatic = Run.of("solve", PORTFOLIO, "--cuda-threshold", 1, "--json");
    assertThat(automatic.json().get("status").asText()).isEqualTo("optimal");
    assertThat(automatic.json().get("backend").asText()).isEqualTo("java");
    assertThat(automatic.err()).contains("Fell back from cuda: " + reason);
  }

  @Test
  void refusesAThresholdBelowOne() {
    Run run = Run.of("solve", PORTFOLIO, "--cuda-threshold", 0);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("the CUDA threshold must be at least 1");
  }
}
