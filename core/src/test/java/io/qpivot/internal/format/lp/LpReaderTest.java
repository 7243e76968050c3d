package io.qpivot.internal.format.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.Draft;
import io.qpivot.internal.format.LineSource;
import io.qpivot.internal.format.MemoryBudget;
import io.qpivot.model.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LpReaderTest {
  @TempDir private Path folder = Path.of("");

  /** A semicolon stands for the end of a line. */
  private Problem read(String text) throws IOException {
    try (LineSource source =
        new LineSource(Files.writeString(folder.resolve("p"), text.replace(';', '\n')))) {
      return new LpReader(new Draft(source, new MemoryBudget(source))).read();
    }
  }

  @Test
  void readsProductsRangesAndBounds() throws IOException {
    Problem problem =
        read("max 3 x - [ 4 x ^ 2 + 2 x * y ] / 2;st;band: 1 <= x + y <= 2;bounds;y free;end");
    assertThat(problem.costs()).containsExactly(3, 0);
    assertThat(problem.hessian().get(0, 0)).isEqualTo(-4);
    assertThat(problem.hessian().get(1, 0)).isEqualTo(-1);
    assertThat(problem.rowLower()).containsExactly(1);
    assertThat(problem.rowUpper()).containsExactly(2);
    assertThat(problem.lower()).containsExactly(0, Double.NEGATIVE_INFINITY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "\\ remark | 1 | holds no problem",
        "min x;st;b = 1 -> x >= 1;end | 3 | indicator",
        "min x;st;x >= 1e30;end | 4 | no number meets"
      })
  void refusesWithTheLineAndTheCause(String text, int line, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadFile.class)
        .hasMessageContaining("p:" + line + ": ")
        .hasMessageContaining(cause);
  }
}
