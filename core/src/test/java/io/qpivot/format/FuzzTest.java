package io.qpivot.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jazzer mutates the examples, in a JVM with a small heap. Only a clear refusal may come out. */
public class FuzzTest {
  private static final int RUNS = Integer.getInteger("qpivot.fuzzRuns", 3000);
  private static final int SEED = Integer.getInteger("qpivot.fuzzSeed", 1);

  /** What Jazzer calls. */
  public static final class Target {
    private static final Path FILE = Path.of(System.getProperty("qpivot.fuzzFile"));

    private Target() {}

    /** Reads the bytes as the format that the file's name stands for. */
    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
      Files.write(FILE, bytes);
      try {
        Samples.readAnyClass(FILE);
      } catch (FormatException refusal) {
        if (!String.valueOf(refusal.getMessage()).contains(FILE.toString())) {
          throw new AssertionError("the refusal does not name the file", refusal);
        }
      }
    }
  }

  /** The examples, and a file with what they lack: mutation seldom finds a long keyword. */
  private static Path corpusOf(String ending, Path folder) throws IOException {
    Path corpus = Files.createDirectory(folder.resolve("corpus"));
    for (String source : List.of("../examples", "src/test/resources/fuzz")) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(source), "*." + ending)) {
        for (Path file : files) {
          Samples.readAnyClass(file);
          Files.copy(file, corpus.resolve(file.getFileName()));
        }
      }
    }
    return corpus;
  }

  @ParameterizedTest
  @ValueSource(strings = {"qps", "lp", "mod", "dat-s"})
  void anyInputIsReadOrRefused(String ending, @TempDir Path folder)
      throws IOException, InterruptedException {
    Path corpus = corpusOf(ending, folder);
    ChildJvm.Outcome fuzzer =
        ChildJvm.run(
            ChildJvm.command(
                    List.of(
                        "-Xmx256m", "-XX:TieredStopAtLevel=1", "-Dqpivot.fuzzFile=input." + ending),
                    "com.code_intelligence.jazzer.Jazzer",
                    "--target_class=" + Target.class.getName(),
                    "--instrumentation_includes=io.qpivot.format.**:io.qpivot.expression.**",
                    "-artifact_prefix=" + Path.of("target").toAbsolutePath() + "/",
                    "-seed=" + SEED,
                    "-timeout=20",
                    "-runs=" + RUNS,
                    corpus)
                .directory(folder.toFile()));
    String log = fuzzer.output();
    String tail = log.substring(Math.max(0, log.length() - 4000));
    assertThat(fuzzer.code()).as(tail).isZero();
    assertThat(tail).contains("Done " + RUNS + " runs");
  }
}
