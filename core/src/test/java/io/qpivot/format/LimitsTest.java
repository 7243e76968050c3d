package io.qpivot.format;

import static io.qpivot.testing.Oversized.gzip;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.qpivot.expression.Form;
import io.qpivot.testing.Oversized;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Problem files past each documented limit. */
@Timeout(120)
class LimitsTest {
  private static final Map<String, String> COMMENT_MARKS =
      Map.of("mps", "*", "lp", "\\", "mod", "#", "dat-s", "*");

  @TempDir Path folder;

  /** Prints a line for each file. */
  static final class Child {
    public static void main(String[] files) throws IOException {
      for (String file : files) {
        try {
          Samples.readAnyClass(Path.of(file));
          System.out.println("read");
        } catch (FormatException refusal) {
          System.out.println(refusal.getMessage());
        }
      }
    }
  }

  private static String each(int count, IntFunction<String> piece) {
    return IntStream.rangeClosed(1, count).mapToObj(piece).collect(joining());
  }

  @Test
  void everyReaderRefusesALongLineAndAnArchiveThatExpandsTooFar() throws Exception {
    Oversized files = new Oversized(folder);
    for (Map.Entry<String, String> format : COMMENT_MARKS.entrySet()) {
      String ending = "." + format.getKey() + ".gz";
      String comment = format.getValue().repeat(1 << 20);
      files.add("line" + ending, gzip(comment, 33), ":1: the line is longer than");
      files.add("bomb" + ending, gzip(comment + "\n", 1000), "expands more than 200 times");
      files.add("hollow" + ending, gzip("", 50_000), "too many empty members");
    }
    files.assertRefusedBy(Child.class);
  }

  @Test
  void everyReaderRefusesAProblemTooLargeWithItsNeed() throws Exception {
    Oversized files = new Oversized(folder);
    String need = "needs about [0-9]+ MiB";
    int count = 1_000_000;
    files.add("a.mps", "ROWS\n N c\nCOLUMNS\n" + each(count, j -> " x" + j + " c 1\n"), need);
    files.add("a.lp", "min\n" + each(count, j -> "+x" + j + "\n"), need);
    files.add("a.mod", each(count, j -> "var x" + j + ";\n"), need);
    String header = "1\n1\n-" + count + "\n1\n";
    files.add("a.dat-s", header + each(count, j -> "1 1 " + j + " " + j + " 1\n"), need);
    files.assertRefusedBy(Child.class);
  }

  @Test
  void aSmallFileCannotAskForMuch() throws Exception {
    Oversized files = new Oversized(folder);
    files.add("variables.dat-s", "2000000000\n1\n1\n1\n", "ends before cost 2 of");
    files.add("blocks.dat-s", "1\n2000000000\n1\n1\n", ":2: .* needs about [0-9]+ MiB");
    files.add("order.dat-s", "1\n1\n40000\n1\n", ":3: .* needs about [0-9]+ MiB");
    files.add("diagonal.dat-s", "1\n1\n-2000000000\n1\n", ":3: .* needs about [0-9]+ MiB");
    files.add("array.dat-s", "1\n1\n2000000000\n1\n", ":3: .* matrix of 30517578125000 MiB");
    for (String level : List.of("(", "abs(", "x^")) {
      String text = "var x; minimize f: " + level.repeat(100_000);
      files.add("deep" + level.length() + ".mod", text, "nested more than 100 levels");
    }
    String start = each(5000, j -> "var x" + j + ";") + "minimize f: ";
    files.add("square.mod", start + square(5000) + ";", "terms or more, too many for the heap");
    String squares = ("2*(" + square(600) + "+").repeat(40) + "1" + ")".repeat(40);
    files.add("squares.mod", start + squares + ";", "terms or more, too many for the heap");
    files.add("slow.mod", start + (square(300) + "+").repeat(300) + "1;", "products; give the");
    files.assertRefusedBy(Child.class);
  }

  private static String square(int terms) {
    return "(" + each(terms, j -> "+x" + j) + ")^2";
  }

  @Test
  void aHugePowerIsNotMultipliedOutEvenIfItsTermsUnderflow() throws IOException {
    Path file = Files.writeString(folder.resolve("a.mod"), "var x; minimize f: (1e-200*x)^1e18;");
    assertThat(ProblemFiles.readForm(file)).isInstanceOf(Form.General.class);
  }

  @Test
  void theChecksumAfterTheLastLineCounts() throws IOException {
    byte[] bytes = gzip("min\n x\nend\n", 1);
    assertThat(Samples.read(".lp.gz", bytes).costs()).containsExactly(1);
    bytes[bytes.length - 8] ^= 1;
    assertThatExceptionOfType(FormatException.class)
        .isThrownBy(() -> Samples.read(".lp.gz", bytes))
        .withMessageContaining("cannot unpack");
  }
}
