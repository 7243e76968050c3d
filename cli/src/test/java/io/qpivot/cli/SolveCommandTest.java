package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
  private static final Path PRODUCTION = Run.example("production.lp");

  @TempDir Path folder;

  private Path lp(String text) throws IOException {
    return Files.writeString(folder.resolve("problem.lp"), text);
  }

  @Test
  void anOptimumHasEveryField() throws IOException {
    Run run = Run.of("solve", PRODUCTION, "--json", "--repeat", 3, "--method", "lemke");
    JsonNode answer = run.json();
    assertThat(run.code()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(answer.fieldNames())
        .toIterable()
        .contains(
            "status",
            "objective",
            "x",
            "row_duals",
            "bound_duals",
            "residuals",
            "curvature",
            "method",
            "backend",
            "iterations",
            "seconds");
    // With wood binding: 50 - 0.4 c = 2 y, 80 - t = 5 y and 2 c + 5 t = 400.
    assertThat(answer.at("/row_duals/wood").asDouble()).isCloseTo(50 / 7.0, within(1e-12));
    assertThat(answer.at("/x/tables").asDouble()).isCloseTo(310 / 7.0, within(1e-12));
    assertThat(answer.get("method").asText()).isEqualTo("lemke");
  }

  @Test
  void theReportListsValuesAndBindingLimits() {
    assertThat(Run.of("solve", Run.example("portfolio.qps")).out())
        .containsPattern("Status +optimal")
        .containsPattern("eu_stocks +0 +lower +0.000667");
  }

  @Test
  void aConflictIsNamed() throws IOException {
    Path file = lp("min\n a\nst\n need: a + b >= 3\n spare: a <= 9\nbounds\n a <= 1\n b <= 1\nend");
    Run run = Run.of("solve", file);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .containsPattern("row need +>= 3")
        .containsPattern("variable b +<= 1")
        .doesNotContain("spare");
    assertThat(Run.of("solve", file, "--json").json().at("/certificate/row_duals/need").asDouble())
        .isPositive();
  }

  @Test
  void anUnboundedProblemComesWithItsRay() throws IOException {
    Run run = Run.of("solve", lp("max\n a\nst\n a - b <= 1\nend"), "--json");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.json().at("/certificate/ray").toString()).isEqualTo("{\"a\":1.0,\"b\":1.0}");
  }

  @Test
  void aLimitExitsWithThree() throws IOException {
    Run run = Run.of("solve", PRODUCTION, "--json", "--time-limit", 0);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.json().get("status").asText()).isEqualTo("limit_reached");
  }

  @Test
  void badInputAndUsageAreRefusedCleanly() throws IOException {
    Run.of("solve", "absent.qps").assertRefused("absent.qps", "no such file");
    Run.of("solve", folder).assertRefused("directory");
    Run.of("solve", lp("min\n a +\nend")).assertRefused("problem.lp:3");
    Run.of("solve").assertRefused("FILE");
    Run.of("slove").assertRefused("solve");
    Run.of("solve", PRODUCTION, "--method", "magic").assertRefused("magic", "lemke");
    Run.of("solve", PRODUCTION, "--tolerance", "-1").assertRefused("tolerance");
    Run.of("solve", PRODUCTION, "--repeat", 0).assertRefused("--repeat");
    Run.of("solve", PRODUCTION, "--output", folder.resolve("no/such.json"))
        .assertRefused("directory");
  }

  @Test
  void integersHoldUnlessRelaxed() throws IOException {
    Path file = lp("max\n a\nst\n 2 a <= 3\ngeneral\n a\nend");
    assertThat(Run.of("solve", file, "--gap", "0.01", "--json").json().get("bound").asDouble())
        .isEqualTo(1);
    Run.of("solve", file, "--method", "sqp").assertRefused("continuous", "--relax");
    Run.of("path", file).assertRefused("continuous");
    assertThat(Run.of("solve", file, "--relax", "--json").json().get("objective").asDouble())
        .isEqualTo(1.5);
  }

  @Test
  void theOutputFileHoldsTheAnswer() throws IOException {
    Path json = folder.resolve("answer.json");
    assertThat(Run.of("solve", PRODUCTION, "--json", "--output", json).out())
        .isEqualTo(Files.readString(json));
    Path csv = folder.resolve("answer.csv");
    Run.of("solve", lp("min\n @a\nbounds\n @a >= 2\nend"), "--output", csv);
    assertThat(csv).hasContent("kind,name,value,dual,status\nvariable,'@a,2.0,1.0,optimal");
  }

  @Test
  void aCsvFileHoldsTheCertificate() throws IOException {
    Path csv = folder.resolve("answer.csv");
    Run.of("solve", lp("min\n a\nst\n r: a + b >= 3\n s: a + b <= 1\nend"), "--output", csv);
    assertThat(Files.readAllLines(csv)).contains("row,r,,1.0,infeasible", "row,s,,-1.0,infeasible");
    Run.of("solve", lp("max\n a\nst\n a - b <= 1\nend"), "--output", csv);
    assertThat(Files.readAllLines(csv)).contains("ray,a,1.0,,unbounded", "ray,b,1.0,,unbounded");
  }

  @Test
  void anAnswerNeverReplacesAnotherFileOfTheCommand() throws IOException {
    Path file = lp("min\n a\nend");
    Run.of("solve", file, "--output", folder.resolve("./problem.lp"))
        .assertRefused("overwrite the input");
    Run.of("frontier", "--prices", file, "--report", file).assertRefused("overwrite the --prices");
    assertThat(file).hasContent("min\n a\nend");
    Path twice = folder.resolve("twice");
    Run.of("frontier", "--prices", file, "--report", twice, "--output", twice)
        .assertRefused("overwrite the --report");
  }

  @Test
  void anUnfinishedReportNamesTheViolatedLimits() throws IOException {
    Path file = lp("min\n a\nst\n need: a >= 3\n spare: a <= 9\nbounds\n a <= 1\nend");
    assertThat(Run.of("solve", file, "--method", "lemke", "--iteration-limit", 0).out())
        .containsPattern("This point violates.*\n(row need +>= 3|variable a +<= 1)")
        .doesNotContain("row spare");
    assertThat(Run.of("solve", PRODUCTION).out()).doesNotContain("violates");
  }

  @Test
  void aConvertedFileHasTheSameOptimum() throws IOException {
    Path converted = folder.resolve("production.qps.gz");
    assertThat(Run.of("convert", PRODUCTION, converted).code()).isZero();
    assertThat(Run.of("solve", converted, "--json").json().get("x"))
        .isEqualTo(Run.of("solve", PRODUCTION, "--json").json().get("x"));
    Run.of("convert", PRODUCTION, folder.resolve("out.xls")).assertRefused(".lp");
  }

  @Test
  void helpAndInfoDescribeTheProgram() throws IOException {
    assertThat(Run.of("--help").out()).contains("solve", "convert", "info");
    assertThat(Run.of("solve", "--help").out()).contains("--time-limit", "lemke");
    assertThat(Run.of("help", "solve")).isEqualTo(Run.of("solve", "--help"));
    assertThat(Run.of("help")).isEqualTo(Run.of("--help"));
    assertThat(Run.of("info", "--json").json().at("/backends/java/live").asBoolean()).isTrue();
  }
}
