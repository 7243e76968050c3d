package io.qpivot.format;

import static io.qpivot.format.Samples.assertRefused;
import static io.qpivot.format.Samples.numbersOf;
import static io.qpivot.format.Samples.read;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.qpivot.internal.format.DecimalParser;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadersTest {
  private static final Problem EXPECTED =
      Problem.named()
          .sense(Sense.MAXIMIZE)
          .variable("x", NEGATIVE_INFINITY, -1)
          .variable("y", 0.5, POSITIVE_INFINITY)
          .linear(15, "x")
          .linear(-2, "y")
          .constant(7)
          .quadratic(-4, "x", "x")
          .quadratic(2, "x", "y")
          .quadratic(-5, "y", "y")
          .row("band", 1, Map.of("x", 2, "y", 1), 4)
          .row("sum", 3, Map.of("x", -1, "y", 1), 3)
          .build();

  private static final String FREE =
      """
      * a comment
      NAME demo
      OBJSENSE
       MAX
      ROWS
       N obj
       L band
       N ignored
       E sum
      COLUMNS
       x obj 1.5D1 band 2
       x sum -1 ignored 9
       y obj -2 band 1
       y sum 1
      RHS
       rhs obj -7 band 4
       rhs sum 3
      RANGES
       rng band 3
      BOUNDS
       UP bnd x -1
       LO bnd y .5
      QUADOBJ
       x x -8
       y x 2
       y y -10
      ENDATA
      """;

  private static final String FIXED =
      """
      NAME          demo
      OBJSENSE MAX
      ROWS
       N  obj
       G  the band
       E  sum
      COLUMNS
          big x     obj       15             the band  2
                    sum       -1
          y         obj       -2             the band  1
          y         sum       1
      RHS
                    obj       -7             the band  1
                    sum       3
      RANGES
                    the band  -3
      BOUNDS
       MI           big x
       UP           big x     -1
       LO           y         0.5
      QMATRIX
          big x     big x     -8
          big x     y         2
          y         big x     2
          y         y         -10
      ENDATA
      """;

  private static final String LP =
      """
      \\* a comment *\\
      MAXIMIZE
       obj: 15x - 2 y + 7
         - [ 8 x^2 - 4 x * y
             + 10 y ^ 2 ]/2
      subject to
       band: 1 <= 2 x + y <= 4
       sum: - x + y + 1 = 4 \\ a remark
      Bounds
       -inf <= x <= -1
       y >= .5
      End
      """;

  @Test
  void everySpellingGivesTheSameProblem() throws IOException {
    List<Problem> problems =
        List.of(
            read(".qps", FREE),
            read(".QPS", FREE.replace("QUADOBJ", "QSECTION obj").replace(' ', '\t')),
            read(".mps", FIXED),
            read(".lp", LP),
            read(
                ".lp",
                LP.replace("1 <= 2 x + y <= 4", "4 >= 2 * x + y => 1")
                    .replace("subject to", "s.t.")),
            read(".txt", LP),
            read(".txt", FREE));
    for (Problem problem : problems) {
      assertThat(numbersOf(problem)).isEqualTo(numbersOf(EXPECTED));
    }
    assertThat(problems.get(2).variableNames()).containsExactly("big x", "y");
  }

  @Test
  void encodingsLineEndsAndGzipChangeNothing() throws IOException {
    for (Map.Entry<String, String> sample :
        Map.of(".qps", FREE, ".mps", FIXED, ".lp", LP).entrySet()) {
      String text = sample.getValue();
      for (byte[] bytes :
          List.of(
              text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8),
              text.replace('\n', '\r').strip().getBytes(StandardCharsets.UTF_8),
              ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
              ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE),
              gzip(text))) {
        assertThat(numbersOf(read(sample.getKey(), bytes))).isEqualTo(numbersOf(EXPECTED));
      }
    }
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void faultsInMpsAreNamedWithTheirLine() {
    assertRefused(".qps", FREE.replace("y sum 1", "y sum NaN"), 14, "NaN");
    assertRefused(".qps", FREE.replace("y sum 1", "y total 1"), 14, "'total'");
    assertRefused(".qps", FREE.replace("LO bnd y", "LO bnd w"), 22, "'w'");
    assertRefused(".qps", FREE.replace("ENDATA\n", ""), 26, "truncated");
    assertRefused(".mps", FIXED.replace("big x     2\n", "big x     3\n"), 24, "not symmetric");
  }

  @Test
  void faultsInLpAreNamedWithTheirLine() {
    assertRefused(".lp", LP.replace("15x", "nan x"), 3, "NaN");
    assertRefused(".lp", LP.replace("15x", "1,5 x"), 3, "'1,5'");
    assertRefused(".lp", LP.replace("15x", "x^2"), 3, "inside brackets");
    assertRefused(".lp", LP.replace("= 4 \\", "= 4 y \\"), 8, "single number");
    assertRefused(".lp", LP.replace("sum:", "band:"), 8, "two rows are named 'band'");
    assertRefused(".lp", LP.replace("End\n", ""), 11, "truncated");
  }

  @Test
  void whatAProblemCannotHoldIsRefusedByName() {

    assertRefused(".qps", FREE.replace("QUADOBJ", "QCMATRIX band"), 23, "quadratic constraints");
    assertRefused(".qps", FREE.replace("QUADOBJ", "CSECTION k 0 QUAD"), 24, "cone");

    assertRefused(".lp", LP.replace("- x + y", "[ x^2 ]"), 8, "quadratic constraints");
    assertRefused(".lp", LP.replace("End", "SOS\n s: S1:: x:1\nEnd"), 13, "ordered sets");
  }

  @Test
  void relaxingKeepsTheBoundsOfIntegers(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.lp"), LP.replace("End", "Binary\n y\nEnd"));
    assertThat(ProblemFiles.readRelaxed(file).upper()).containsExactly(-1, 1);
  }

  @Test
  void lpNamesMayLookLikeOtherThings() throws IOException {
    Problem problem =
        read(
            ".lp",
            "min\n 2d1 + 3e1e1 + x[1,-2] +\n bin\nst\n st: bin >= 1\n 3 >= d1\n c2: >= -1\nend");
    assertThat(problem.variableNames()).containsExactly("d1", "e1", "x[1,-2]", "bin");
    assertThat(problem.costs()).containsExactly(2, 30, 1, 1);
    assertThat(problem.rowNames()).containsExactly("st", "c2_2", "c2");
    assertThat(problem.rowUpper()).containsExactly(POSITIVE_INFINITY, 3, POSITIVE_INFINITY);
  }

  @Test
  void aTruncatedArchiveIsRefused() throws IOException {
    byte[] bytes = gzip(FREE);
    assertThatExceptionOfType(FormatException.class)
        .isThrownBy(() -> read(".qps.gz", Arrays.copyOf(bytes, bytes.length - 20)))
        .withMessageContaining("truncated");
  }

  @Property(tries = 1500, seed = "1")
  void aDamagedFileGivesAProblemOrAnErrorWithItsLine(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int kind = random.nextInt(3);
    StringBuilder text = new StringBuilder(List.of(FREE, FIXED, LP).get(kind));
    for (int edit = random.nextInt(4); edit >= 0; edit--) {
      int from = random.nextInt(text.length() - 12);
      int to = random.nextInt(text.length() - 12);
      text.replace(to, to + random.nextInt(12), text.substring(from, from + random.nextInt(12)));
    }
    try {
      assertThat(read(kind == 2 ? ".lp" : ".mps", text.toString()).variableCount()).isLessThan(12);
    } catch (FormatException refusal) {
      assertThat(refusal.getMessage()).matches(".*\\.(lp|mps):[0-9]+: .+");
    }
  }

  @Property(tries = 3000, seed = "2")
  void numbersAreRoundedAsJavaRoundsThem(@ForAll long seed) {
    Random random = new Random(seed);
    String digits = Long.toString(random.nextLong() >> random.nextInt(60));
    String text =
        digits + "." + random.nextInt(1 << random.nextInt(30)) + "e" + (random.nextInt(660) - 340);
    DecimalParser parser = new DecimalParser(false);
    assertThat(parser.scan(text.getBytes(StandardCharsets.UTF_8), 0, text.length()))
        .isEqualTo(text.length());
    assertThat(parser.value()).as(text).isEqualTo(Double.parseDouble(text));
  }
}
