package io.qpivot.format;

import static io.qpivot.format.Samples.numbersOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Markets;
import io.qpivot.testing.Planted;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoundTripTest {
  private static final List<String> EXTENSIONS = List.of(".qps", ".lp", ".mps.gz");

  private static Problem assertReturns(Problem problem, String extension) throws IOException {
    Path file = Files.createTempFile("trip", extension);
    try {
      ProblemFiles.write(problem, file);
      Problem back = ProblemFiles.read(file);
      assertThat(numbersOf(back)).isEqualTo(numbersOf(problem));
      return back;
    } finally {
      Files.delete(file);
    }
  }

  @Property(tries = 100, seed = "1")
  void everyNumberComesBackBitForBit(@ForAll long seed, @ForAll Sense sense) throws IOException {
    Random random = new Random(seed);
    DenseProblem data = new Planted(seed, 12).problem;
    data.rescale(random, 10 * random.nextInt(3));
    Problem problem =
        data.build().toBuilder()
            .name("a title")
            .sense(sense)
            .constant(random.nextInt(3) * 0.1)
            .build();
    for (String extension : EXTENSIONS) {
      Problem back = assertReturns(problem, extension);
      assertThat(back.name()).isEqualTo("a title");
      assertThat(back.variableNames()).isEqualTo(problem.variableNames());
      assertThat(back.rowNames()).isEqualTo(problem.rowNames());
    }
  }

  @Test
  void awkwardNamesAndFormsSurvive() throws IOException {
    List<String> names =
        List.of(
            "a b", "a_b", "1st", "end", "inf", "x[1]", "[", "*", "$", "é:+", "RHS", "obj", "st");
    Markets market = new Markets(1, names.size(), 2);
    Problem factorModel = market.fullyInvested(market.factorForm(), 0, 1);
    for (String extension : EXTENSIONS) {
      for (String row : names) {
        assertReturns(
            factorModel.toBuilder().variableNames(names).rowNames(List.of(row)).build(), extension);
      }
      assertReturns(Problem.builder(0).build(), extension);
      assertReturns(Problem.named().row("none", -1, Map.of(), 2).build(), extension);
    }
  }

  @Test
  void aRefusedWriteLeavesTheOldFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("old.qps"), "old");
    Problem crossed = Problem.named().variable("x", 0, 1).row("r", 2, Map.of("x", 1), 1).build();
    assertThatExceptionOfType(FormatException.class)
        .isThrownBy(() -> ProblemFiles.write(crossed, file));
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("old.qps");
    assertReturns(crossed, ".lp");
  }
}
