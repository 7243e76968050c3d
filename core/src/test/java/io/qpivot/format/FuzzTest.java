package io.qpivot.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jazzer mutates the examples, in a JVM with a small heap. Only a clear refusal may come out. */
public class FuzzTest {
  private static final int RUNS = Integer.getInteger("qpivot.fuzzRuns", 3000);

  /** What Jazzer calls. */
  public static final class Target {
    private static final Path FILE = Path.of(System.getProperty("qpivot.fuzzFile"));

    private Target() {}

    /** Reads the bytes as the format that the file's name stands for. */
    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
      Files.write(FILE, bytes);
      try {
        if (ProblemFiles.isSemidefinite(FILE)) {
          ProblemFiles.readSemidefinite(FILE);
        } else {
          ProblemFiles.readForm(FILE);
        }
      } catch (FormatException refusal) {
        if (!String.valueOf(refusal.getMessage()).contains(FILE.toString())) {
          throw new AssertionError("the refusal does not name the file", refusal);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"qps", "lp", "mod", "dat-s"})
  void anyInputIsReadOrRefused(String ending, @TempDir Path folder)
      throws IOException, InterruptedException {
    Path corpus = Files.createDirectory(folder.resolve("corpus"));
    try (DirectoryStream<Path> examples =
        Files.newDirectoryStream(Path.of("../examples"), "*." + ending)) {
      for (Path example : examples) {
        Files.copy(example, corpus.resolve(example.getFileName()));
      }
    }
    Process fuzzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-Dqpivot.fuzzFile=input." + ending,
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Target.class.getName(),
                "--instrumentation_includes=io.qpivot.format.**:io.qpivot.expression.**",
                "-artifact_prefix=" + Path.of("target").toAbsolutePath() + "/",
                "-seed=1",
                "-timeout=20",
                "-runs=" + RUNS,
                corpus.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String log = new String(fuzzer.getInputStream().readAllBytes(), ISO_8859_1);
    String tail = log.substring(Math.max(0, log.length() - 4000));
    assertThat(fuzzer.waitFor()).as(tail).isZero();
    assertThat(tail).contains("Done " + RUNS + " runs");
  }
}
