package io.qpivot.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  @TempDir Path folder;

  /** Reads a file in a JVM of its own, so that the heap can be small. */
  static final class Child {
    public static void main(String[] arguments) throws IOException {
      try {
        ProblemFiles.read(Path.of(arguments[0]));
      } catch (FormatException refusal) {
        System.out.print(refusal.getMessage());
      }
    }
  }

  private String refusalInSmallHeap(CharSequence text) throws IOException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx16m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                Files.writeString(folder.resolve("large.qps"), text).toString())
            .redirectErrorStream(true)
            .start();
    return new String(child.getInputStream().readAllBytes(), UTF_8);
  }

  private Path gzip(String name, String text, int copies) throws IOException {
    Path file = folder.resolve(name);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      for (int copy = 0; copy < copies; copy++) {
        out.write(text.getBytes(UTF_8));
      }
    }
    return file;
  }

  @Test
  void aProblemTooLargeIsRefusedBeforeTheHeapIsFull() throws IOException {
    StringBuilder text = new StringBuilder("ROWS\n N obj\nCOLUMNS\n");
    for (int j = 0; j < 200_000; j++) {
      text.append(" x").append(j).append(" obj 1\n");
    }
    assertThat(refusalInSmallHeap(text)).containsPattern("needs about [0-9]+ MiB");
  }

  @Test
  void aLineTooLongIsRefused() throws IOException {
    assertThat(refusalInSmallHeap("x".repeat(3 << 20))).contains(":1: the line is longer than");
  }

  @Test
  void anArchiveThatExpandsTooFarIsRefused() throws IOException {
    Path file = gzip("a.mps.gz", "*".repeat(1 << 16) + "\n", 1100);
    assertThatExceptionOfType(FormatException.class)
        .isThrownBy(() -> ProblemFiles.read(file))
        .withMessageContaining("expands more than");
  }

  @Test
  void theChecksumAfterTheLastLineCounts() throws IOException {
    byte[] bytes = Files.readAllBytes(gzip("a.lp.gz", "min\n x\nend\n", 1));
    assertThat(Samples.read(".lp.gz", bytes).costs()).containsExactly(1);
    bytes[bytes.length - 8] ^= 1;
    assertThatExceptionOfType(FormatException.class)
        .isThrownBy(() -> Samples.read(".lp.gz", bytes))
        .withMessageContaining("cannot unpack");
  }
}
