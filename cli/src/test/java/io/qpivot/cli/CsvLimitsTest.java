package io.qpivot.cli;

import static io.qpivot.testing.Oversized.gzip;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.testing.Oversized;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Tables past each documented limit. */
@Timeout(120)
class CsvLimitsTest {
  @TempDir Path folder;

  /** Prints the refusal of each file. */
  static final class Child {
    public static void main(String[] files) {
      for (String file : files) {
        System.out.print(Run.of("frontier", "--prices", file).err());
      }
    }
  }

  @Test
  void aTableTooLargeIsRefused() throws Exception {
    Oversized files = new Oversized(folder);
    files.add("bomb.csv.gz", gzip("1".repeat(1 << 20), 1000), "larger than");
    files.add("hollow.csv.gz", gzip("", 100_000), "damaged");
    files.add("long.csv.gz", gzip("1,1\n".repeat(100_000), 70), "lines, too many");
    files.add("wide.csv.gz", gzip(",".repeat(1 << 20), 25), "columns, too many");
    files.add("full.csv.gz", gzip("1,".repeat(100_000) + "\n", 100), "cells, too many");
    String header = IntStream.range(0, 30_000).mapToObj(k -> "a" + k).collect(joining(","));
    files.add(
        "ragged.csv.gz", gzip(header + "\n" + "1,1.5\n".repeat(30_000), 1), "cells, too many");
    files.assertRefusedBy(Child.class);
  }

  @Test
  void anEmptyMarginMayBeOfAnyWidth() throws IOException {
    String text = "Period,A\n1,100\n2,110\n3,132\n".replaceAll("(?m)^", ",".repeat(20_000));
    Path file = Files.writeString(folder.resolve("margin.csv"), text);
    Run run = Run.of("portfolio", "--min-variance", "--json", "--prices", file);
    assertThat(run.json().get("return").asDouble()).isBetween(0.15 - 1e-12, 0.15 + 1e-12);
  }
}
