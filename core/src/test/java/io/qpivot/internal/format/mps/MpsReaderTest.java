package io.qpivot.internal.format.mps;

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

class MpsReaderTest {
  @TempDir private Path folder = Path.of("");

  /** A semicolon stands for the end of a line. */
  private Problem read(String text) throws IOException {
    try (LineSource source =
        new LineSource(Files.writeString(folder.resolve("p"), text.replace(';', '\n')))) {
      return new MpsReader(new Draft(source, new MemoryBudget(source))).read();
    }
  }

  @Test
  void readsALateNameInfinitiesAndRelaxedBinariesAndSkipsASpareObjective() throws IOException {
    Problem problem =
        read(
            "NAME; late;ROWS; N c; N spare;COLUMNS; x c 1; y c 1;BOUNDS; BV b x; LO b y -inf;QSECTION spare; x x 2;ENDATA");
    assertThat(problem.name()).isEqualTo("late");
    assertThat(problem.lower()).containsExactly(0, Double.NEGATIVE_INFINITY);
    assertThat(problem.upper()).containsExactly(1, Double.POSITIVE_INFINITY);
    assertThat(problem.hessian().get(0, 0)).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "* remark | 1 | holds no problem",
        "NAME a;ENDATA | 2 | no ROWS section",
        "NAME a;COLUMNS | 2 | must come after ROWS",
        "ROWS; N c; L c | 3 | two rows are named",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1; x c 2 | 6 | already has the cost",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1; y r 1e999 | 6 | must be finite",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1; m 'MARKER' 'SOSORG' | 6 | ordered sets",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1; m 'MARKER' 'OTHER' | 6 | expected 'INTORG'",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1;OBJNAME r | 6 | before COLUMNS",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1;RHS; b c inf | 7 | constant must be finite",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1;RHS; b r -1e30;ENDATA | 7 | no number meets",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1;BOUNDS; LO b x 1e30 | 7 | no number meets",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1;BOUNDS; UP b x 1 2 | 7 | nothing after the bound",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1;QSECTION no row | 6 | no row named",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1;QUADOBJ;QMATRIX | 7 | both as a triangle",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1; y c 1;QUADOBJ; x y 1; y x 1;ENDATA | 9 | takes one triangle",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1; x r 1e308; x r 1e308;ENDATA | 8 | is not valid",
        "ROWS; N c; L r;COLUMNS; x c 1 r 1;ENDATA;ROWS | 7 | a second problem"
      })
  void refusesWithTheLineAndTheCause(String text, int line, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadFile.class)
        .hasMessageContaining("p:" + line + ": ")
        .hasMessageContaining(cause);
  }
}
