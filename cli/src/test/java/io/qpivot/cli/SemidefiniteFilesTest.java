package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

class SemidefiniteFilesTest {
  private static final Path EXAMPLE = Run.example("nearest_correlation.dat-s");

  @TempDir Path folder = Path.of("");

  /** A slash ends a line. */
  private Run solve(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("p.dat-s"), text.replace('/', '\n'));
    return Run.of("solve", file, "--json");
  }

  @Test
  void theExampleAgreesWithAlternatingProjections() throws IOException {
    JsonNode answer = Run.of("solve", EXAMPLE, "--json").json();
    assertThat(answer.get("status").asText()).isEqualTo("optimal");
    assertThat(answer.get("objective").asDouble()).isCloseTo(0.5277905, within(1e-6));
    assertThat(answer.at("/x/x1").asDouble()).isCloseTo(0.7607, within(1e-4));
    assertThat(answer.at("/x/x2").asDouble()).isCloseTo(0.1573, within(1e-4));
    assertThat(answer.at("/slack_matrix/0").toString()).isEqualTo("[1,1,1,1.0]");
    double trace = 0;
    for (JsonNode entry : answer.get("dual_matrix")) {
      boolean counts = entry.get(0).asInt() == 2 && entry.get(1).equals(entry.get(2));
      trace += counts ? entry.get(3).asDouble() : 0;
    }
    assertThat(trace).isCloseTo(Math.sqrt(2), within(1e-6));
  }

  @Test
  void reportsItsToleranceAndTakesTheUsualFlags() throws IOException {
    Path packed = folder.resolve("P.DAT-S.GZ");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(EXAMPLE, out);
    }
    Path csv = folder.resolve("answer.csv");
    assertThat(Run.of("solve", packed, "--output", csv).out()).contains("1e-7, the default");
    assertThat(Files.readString(csv)).contains("slack_matrix,,1,1,1,1.0,optimal");
    JsonNode tight = Run.of("solve", packed, "--tolerance", "1e-9", "--json").json();
    assertThat(tight.get("tolerance").asDouble()).isEqualTo(1e-9);
    assertThat(tight.at("/residuals/gap").asDouble()).isLessThan(1e-9);
    assertThat(Run.of("solve", packed, "--time-limit", 0).code()).isEqualTo(3);
    Run.of("solve", packed, "--method", "lemke").assertRefused("lemke", "use interior");
    Run.of("solve", packed, "--method", "sqp").assertRefused("use interior");
    Run.of("convert", packed, folder.resolve("p.lp")).assertRefused("semidefinite");
  }

  @Test
  void printsCertificates() throws IOException {
    Run infeasible = solve("1/1/-2/1/1 1 1 1 1/1 1 2 2 -1/0 1 1 1 1");
    assertThat(infeasible.code()).isEqualTo(1);
    assertThat(infeasible.json().at("/certificate/dual_matrix/1/3").asDouble())
        .isCloseTo(1, within(1e-9));
    JsonNode unbounded = solve("1/1/1/-2/1 1 1 1 1/0 1 1 1 1").json();
    assertThat(unbounded.at("/certificate/ray/x1").asDouble()).isEqualTo(0.5);
    assertThat(unbounded.at("/x/x1").asDouble()).isGreaterThanOrEqualTo(1);
  }

  @Test
  void readsLabelsBracketsAndEitherTriangle() throws IOException {
    String text =
        "\"title/2=mDIM/1 = nBLOCK/(2) = bLOCKsTRUCT/{+1.0,/4D0}/1,1,1,1,1/2 1 2 2 1/0 1 2 1 3";
    assertThat(solve(text).json().get("objective").asDouble()).isCloseTo(12, within(1e-5));
  }

  @Test
  void namesTheLineAndTheCause() throws IOException {
    solve("").assertRefused("p.dat-s:1", "ends before the number of variables");
    solve("1/1/0/1").assertRefused(":3", "block 1 is 0");
    solve("1/1/2000000000/1").assertRefused(":3", "too large");
    solve("2/1/2/1/1 1 1 1 1").assertRefused(":5", "expected 2 costs");
    solve("1/1/2/1/2 1 1 1 1").assertRefused(":5", "matrix number", "0 to 1");
    solve("1/1/2/1/1 1 1 3 1").assertRefused(":5", "column", "1 to 2");
    solve("1/1/2/1/1 1 1 1").assertRefused(":5", "value is missing");
    solve("1/1/2/1/1 1 1 1 1,5").assertRefused(":5", "five fields");
    solve("1/1/2/1/1 1 1 1 nan").assertRefused(":5", "'nan'");
    solve("1/1/-2/1/1 1 1 2 1").assertRefused(":5", "is diagonal");
    solve("1/1/2/1/1 1 1 2 1/1 1 2 1 1").assertRefused(":6", "line 5 already");
  }

  @Test
  void anyDamageEndsInAnAnswerOrAnError() throws IOException {
    String[] words = Files.readString(EXAMPLE).replaceAll("\\*.*\\R", "").split(" ");
    String[] damage = {"", "0", "-1", "2", "1e300", "-1e-300", "1e160", "x", "=", "/", "1/"};
    Random random = new Random(7);
    for (int trial = 0; trial < 100; trial++) {
      String[] damaged = words.clone();
      int at = random.nextInt(words.length);
      damaged[at] = damaged[at].replaceFirst(".*", damage[random.nextInt(damage.length)]);
      Run run = solve(String.join(" ", damaged));
      if (run.code() == 2) {
        run.assertRefused("p.dat-s:");
      } else {
        assertThat(run.json().has("status")).isTrue();
      }
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "QPIVOT_DATA", matches = ".+")
  void solvesTheSmallProblemsOfSdplib() throws IOException {
    Path set = Path.of(System.getenv("QPIVOT_DATA"), "sdplib");
    for (String line : Files.readAllLines(set.resolve("reference.csv"))) {
      String[] row = line.split(",");
      if (row[2].equals("size") || Integer.parseInt(row[2]) > 124) {
        continue;
      }
      JsonNode answer = Run.of("solve", set.resolve(row[0]), "--json").json();
      assertThat(answer.get("status").asText())
          .as(line)
          .isEqualTo(row.length > 3 ? "optimal" : row[1]);
      if (row.length > 3) {
        assertThat(answer.get("objective").asDouble() / Double.parseDouble(row[1]))
            .isCloseTo(1, within(Double.parseDouble(row[3])));
      }
    }
  }
}
