package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
  @TempDir Path folder;

  @Test
  void everyFileIsTriedWithEveryMethod() throws IOException {
    Files.writeString(folder.resolve("linear.lp"), "max\n a\nst\n 2 a <= 3\nend");
    Files.writeString(folder.resolve("broken.lp"), "max\n a +");
    Files.writeString(folder.resolve("notes.txt"), "not a problem");
    Files.copy(Run.example("production.lp"), folder.resolve("quadratic.LP"));
    Files.copy(Run.example("chain.mod"), folder.resolve("general.mod"));
    Path csv = folder.resolve("results.csv");
    Path page = folder.resolve("profile.html");
    JsonNode answer =
        Run.of(
                "bench",
                folder,
                "--methods",
                "simplex,interior",
                "--time-limit",
                7,
                "--shift",
                1,
                "--json",
                "--output",
                csv,
                "--report",
                page)
            .json();
    assertThat(answer.get("trials").findValuesAsText("status"))
        .containsExactly("refused", "refused", "optimal", "optimal", "refused", "optimal");
    assertThat(answer.at("/configurations/interior/solved").asInt()).isEqualTo(2);
    double seconds = answer.at("/trials/2/seconds").asDouble();
    assertThat(answer.at("/configurations/simplex/shifted_mean_seconds").asDouble())
        .isCloseTo(Math.cbrt(8 * 8 * (1 + seconds)) - 1, within(1e-9));
    assertThat(Files.readAllLines(csv))
        .hasSize(7)
        .anyMatch(line -> line.startsWith("linear.lp,interior,optimal,1.5,"));
    assertThat(page)
        .content()
        .contains(
            "Performance profile",
            "<polyline",
            "<td>linear.lp</td><td>optimal</td><td class='right'>1.5</td>")
        .doesNotContain("NaN");
  }

  @Test
  void aFolderWithoutProblemsIsRefused() throws IOException {
    Run.of("bench", folder).assertRefused("no problem file");
    Run.of("bench", folder.resolve("absent")).assertRefused("no such folder");
    Files.copy(Run.example("chain.mod"), folder.resolve("chain.mod"));
    Run.of("bench", folder).assertRefused("left out chain.mod", "only general models");
  }
}
