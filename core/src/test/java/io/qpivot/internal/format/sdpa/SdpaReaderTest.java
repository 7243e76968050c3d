package io.qpivot.internal.format.sdpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.LineSource;
import io.qpivot.internal.format.MemoryBudget;
import io.qpivot.semidefinite.SemidefiniteProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SdpaReaderTest {
  @TempDir private Path folder = Path.of("");

  /** A semicolon stands for the end of a line. */
  private SemidefiniteProblem read(String text) throws IOException {
    try (LineSource source =
        new LineSource(Files.writeString(folder.resolve("p"), text.replace(';', '\n')))) {
      return new SdpaReader(source, new MemoryBudget(source)).read();
    }
  }

  @Test
  void readsLabelsAndSkipsZeros() throws IOException {
    SemidefiniteProblem problem =
        read("1=mDIM;2;{2, -3};1;1 2 1 2 0;1 1 1 1 1;1 1 2 2 1;0 1 1 2 3");
    assertThat(problem.blockCount()).isEqualTo(2);
    assertThat(problem.order(1)).isEqualTo(3);
    assertThat(problem.variableCount()).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "1;1 | 2 | ends before the order",
        "1;1;0 | 3 | is 0",
        "1;1;2 2 | 3 | expected 1 block orders",
        "1;0 | 2 | a whole number from 1",
        "1;1;2;1;1 1 1 1 | 5 | the value is missing",
        "1;1;2;1;1 1 1 1 x | 5 | a finite number",
        "1;1;2;1;1 1 3 1 1 | 5 | from 1 to 2",
        "1;1;2;1;1 1 1 1 1 1 | 5 | five fields",
        "1;1;2;1;1 1 1 2 1;1 1 2 1 1 | 6 | line 5 already gives",
        "1;1;-2;1;1 1 1 2 1 | 5 | off its diagonal"
      })
  void refusesWithTheLineAndTheCause(String text, int line, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadFile.class)
        .hasMessageContaining("p:" + line + ": ")
        .hasMessageContaining(cause);
  }
}
