package io.qpivot.nativebridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Loading happens once in a process, so each way that it can go needs a process. */
@EnabledOnOs(OS.LINUX)
class HostProcessTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  @Test
  void processesThatStartTogetherShareAnEmptyCache() throws IOException, InterruptedException {
    String cache = "-Dorg.bytedeco.javacpp.cachedir=" + folder.resolve("cache");
    for (Process host : List.of(start(CLASS_PATH, cache), start(CLASS_PATH, cache))) {
      assertThat(outputOf(host))
          .contains("before java", "jblas live", "openblas live", "after jblas");
    }
  }

  @Test
  void refusesAJblasThatTheHostLoadedFirst() throws IOException, InterruptedException {
    assertThat(outputOf(start(CLASS_PATH, "-DjblasFirst=true")))
        .contains("jblas down: the program loaded jblas", "after openblas");
  }

  @Test
  void usesOpenBlasWithoutATemporaryFolder() throws IOException, InterruptedException {
    assertThat(outputOf(start(CLASS_PATH, "-Djava.io.tmpdir=" + unusableFolder())))
        .contains("jblas down: it unpacks into", "after openblas");
    assertThat(folder).isDirectoryNotContaining("glob:**.so");
  }

  @Test
  void usesJavaWithNowhereToUnpack() throws IOException, InterruptedException {
    Path nowhere = unusableFolder();
    assertThat(outputOf(start(CLASS_PATH, "-Djava.io.tmpdir=" + nowhere, "-Duser.home=" + nowhere)))
        .contains("openblas down: OpenBLAS did not load", "after java");
  }

  @Test
  void usesJavaWithoutThePlatformsBinaries() throws IOException, InterruptedException {
    String withoutBinaries =
        Arrays.stream(CLASS_PATH.split(File.pathSeparator))
            .filter(entry -> !entry.matches(".*-linux-[^/]*\\.jar"))
            .collect(Collectors.joining(File.pathSeparator));
    assertThat(outputOf(start(withoutBinaries)))
        .contains("jblas down: OpenBLAS did not load", "after java");
  }

  /** A file in its place stops even root, as permissions would not. */
  private Path unusableFolder() throws IOException {
    return Files.createFile(folder.resolve("file"));
  }

  private Process start(String classPath, String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(
        List.of("--enable-native-access=ALL-UNNAMED", "-cp", classPath, Host.class.getName()));
    return new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
  }

  private static String outputOf(Process host) throws IOException, InterruptedException {
    String output = new String(host.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(host.waitFor()).as(output).isZero();
    // The JVM itself remarks on its options and on a missing temporary folder.
    assertThat(
            output
                .lines()
                .filter(
                    line -> !line.matches("(Picked up|NOTE: Picked up|WARNING: java.io.tmpdir).*")))
        .as("the host's own lines, and nothing from a library")
        .hasSize(6);
    assertThat(output).contains("interrupted true");
    return output;
  }
}
