package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.testing.ChildJvm;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. */
@Timeout(120)
class ProcessTest {
  @TempDir Path folder;

  private static Process start(String option, Object... arguments) throws IOException {
    return ChildJvm.command(List.of(option), Main.class.getName(), arguments).start();
  }

  private static Run finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes());
    String err = new String(process.getErrorStream().readAllBytes());
    return new Run(process.waitFor(), out, err);
  }

  /** A chain of variables, each of which takes a pivot of its own. */
  private Path chain(int length) throws IOException {
    Random random = new Random(1);
    Path file = folder.resolve("chain.lp");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("min\n");
      for (int j = 0; j <= length; j++) {
        out.write(" + x" + j + "\n");
      }
      out.write("st\n");
      for (int j = 0; j < length; j++) {
        out.write(" x" + j + " + x" + (j + 1) + " >= " + random.nextDouble() + "\n");
      }
      out.write("end\n");
    }
    return file;
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalEndsALongSolveWithItsBestPoint() throws Exception {
    Process process = start("-Dqpivot.terminal=true", "solve", chain(60_000), "--method", "lemke");
    // The progress line shows that the solve has begun.
    assertThat(process.getErrorStream().read()).isEqualTo('\r');
    process.toHandle().destroy();
    Run run = finish(process);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).contains("limit_reached", "cancelled", "Objective");
    assertThat(run.err()).contains("pivoting: iteration");
  }

  @Test
  void aProblemTooLargeForTheHeapIsRefusedWithItsNeed() throws Exception {
    finish(start("-Xmx24m", "solve", chain(150_000))).assertRefused("too large", "MiB", "-Xmx");
  }

  @Test
  void aNativeSolveIsSilentInAnyLocale() throws Exception {
    Run run =
        finish(
            start(
                "-Duser.language=tr",
                "solve",
                Run.example("portfolio.qps"),
                "--backend",
                "openblas"));
    assertThat(run.out()).contains("optimal", "pivot on openblas", "0.393524");
    assertThat(run.err()).doesNotContain("jblas", "JavaCPP", "incubator");
  }
}
