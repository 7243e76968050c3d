package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The flags and columns of caps, active limits and soft limits, on two uncorrelated assets. */
class DeskTermsCommandsTest {
  private static String write(Path folder, String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void aBatchNamesEachRiskAndEachBreach(@TempDir Path folder) throws IOException {
    Path output = folder.resolve("out.csv");
    Run run =
        Run.of(
            "batch",
            "--risk-aversion",
            "1",
            "--limit",
            "active:T<=10%",
            "--output",
            output.toString(),
            "--mean",
            write(folder, "mean.csv", "asset,mean\nA,0.1\nB,0.04\n"),
            "--covariance",
            write(folder, "cov.csv", "asset,A,B\nA,0.04,0\nB,0,0.04\n"),
            "--against",
            write(folder, "index.csv", "asset,weight\nA,0.5\nB,0.5\n"),
            "--groups",
            write(folder, "groups.csv", "asset,sector\nA,T\nB,U\n"),
            "--accounts",
            write(
                folder,
                "accounts.csv",
                "account,soft:T,max_risk\nhard,,\nbad,x,\nsoft,0.04,\ncapped,,0.1\n"));
    assertThat(run.out())
        .containsPattern("Risk +Tracking error")
        .containsPattern("hard +optimal +7.60* % +14.42\\d* % +2.8\\d* %")
        .contains("breaks active:T by 0.15", "risk at most 10 %");
    List<String> rows = Files.readAllLines(output);
    assertThat(rows)
        .extracting(row -> row.split(",")[1])
        .containsExactly("status", "optimal", "refused", "optimal", "infeasible");
    assertThat(rows.get(0)).endsWith("tracking_error,information_ratio,breaches,weight:A,weight:B");
    assertThat(Double.parseDouble(rows.get(3).split(",")[11])).isCloseTo(0.75, within(1e-12));
  }
}
