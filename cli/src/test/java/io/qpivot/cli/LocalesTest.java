package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import io.qpivot.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * German has a decimal comma, and Turkish a dotless i too. Each gets a JVM of its own, because
 * constants are made once, under the locale of that moment.
 */
class LocalesTest {
  private static final String COMMANDS =
      """
      solve portfolio.qps --method interior --trace --output out.json
      solve production.lp --output out.csv
      solve CAPITALS.LP --method SIMPLEX --json
      convert CAPITALS.LP OUT.MPS
      convert OUT.MPS OUT.LP
      solve OUT.LP
      convert nearest.mod out.qps
      solve rebalance.mod
      solve tank.mod
      solve nearest_correlation.dat-s --output semidefinite.json
      analyze portfolio.qps
      check portfolio.qps --point out.json
      path production.lp --move-limit wood=-10 --at 12.5
      frontier --prices synthetic_prices.csv --report frontier.html --output frontier.csv
      portfolio --prices CAPITALS.CSV --min-variance --output weights.csv
      portfolio --prices synthetic_prices.csv --max-sharpe --groups sectors.csv --limits limits.csv
      backtest --prices synthetic_prices.csv --min-variance --window 52 --every 52 --report test.html
      batch --prices synthetic_prices.csv --accounts accounts.csv --groups sectors.csv
      """;

  private static final String DURATION =
      "[0-9.]+ (s|ms|\u00b5s|us)\\b|\"seconds\": ?(\\{[^}]*}|[-0-9.E]+)";

  /** Prints what the commands print, and then every file that they leave. */
  static final class Child {
    public static void main(String[] arguments) throws IOException {
      System.out.println(Locale.getDefault().getLanguage());
      for (String command : COMMANDS.lines().toList()) {
        Run run = Run.of((Object[]) command.split(" "));
        System.out.println(command + " exits " + run.code() + "\n" + run.out() + run.err());
      }
      try (Stream<Path> files = Files.list(Path.of("."))) {
        for (Path file : files.sorted().toList()) {
          System.out.println(Files.readString(file));
        }
      }
    }
  }

  private static List<String> transcript(Path parent, String language, String country)
      throws IOException, InterruptedException {
    Path folder = Files.createDirectory(parent.resolve(language));
    try (Stream<Path> examples = Files.list(Run.example(""))) {
      for (Path example : examples.filter(Files::isRegularFile).toList()) {
        Files.copy(example, folder.resolve(example.getFileName()));
      }
    }
    Files.writeString(
        folder.resolve("CAPITALS.LP"),
        "MINIMIZE\n 1234.5 I\nSUBJECT TO\n I >= 0.5\nBOUNDS\n I >= -INFINITY\nEND\n");
    Files.writeString(
        folder.resolve("CAPITALS.CSV"),
        """
        TIME;I;II
        30 APRIL 2024;1.000,5;20
        31 MAI 2024;1.100,5;21
        30 JUNI 2024;990;23,5
        31 JULI 2024;1.010,25;22
        31 AUGUST 2024;NIL;22
        """);
    List<String> options =
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-Dfile.encoding=UTF-8",
            "-Duser.language=" + language,
            "-Duser.country=" + country);
    ProcessBuilder child = ChildJvm.command(options, Child.class.getName());
    String output = ChildJvm.run(child.directory(folder.toFile())).output();
    assertThat(output).startsWith(language);
    return output.replaceAll(DURATION, "TIME").lines().skip(1).toList();
  }

  @Test
  void everyReaderWriterAndReportIgnoresTheLocale(@TempDir Path folder) throws Exception {
    List<String> english = transcript(folder, "en", "US");
    assertThat(english)
        .containsAll(COMMANDS.lines().map(command -> command + " exits 0").toList())
        .anyMatch(line -> line.matches("Objective +617\\.25"));
    assertIterableEquals(english, transcript(folder, "de", "DE"));
    assertIterableEquals(english, transcript(folder, "tr", "TR"));
  }
}
