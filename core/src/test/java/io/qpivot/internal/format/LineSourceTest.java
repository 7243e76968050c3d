package io.qpivot.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineSourceTest {
  @TempDir private Path folder = Path.of("");

  private static List<String> linesOf(Path file) throws IOException {
    List<String> lines = new ArrayList<>();
    try (LineSource source = new LineSource(file)) {
      while (source.advance()) {
        lines.add(Text.decode(source.bytes(), source.start(), source.end()));
      }
    }
    return lines;
  }

  private List<String> linesOf(byte[] bytes) throws IOException {
    return linesOf(Files.write(folder.resolve("p"), bytes));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16BE", "UTF-16LE", "UTF-32BE", "UTF-32LE"})
  void everyEncodingAndLineEndGivesTheSamePlainLines(String encoding) throws IOException {
    String pairs = "a" + Character.toString(0x1D465).repeat(10_000);
    String typeset = "b" + (char) 0xA0 + (char) 0x2212 + "1";
    assertThat(linesOf((pairs + "\r\n" + typeset + "\rc\n").getBytes(encoding)))
        .containsExactly(pairs, "b -1", "c");
  }

  @Test
  void readsLatinOne() throws IOException {
    assertThat(linesOf("été".getBytes(StandardCharsets.ISO_8859_1))).containsExactly("été");
  }

  @ParameterizedTest
  @CsvSource({
    "504B0304, packed with zip",
    "FD377A58, with xz",
    "28B52FFD, with zstd",
    "00000000, a zero byte"
  })
  void namesWhatIsNotText(String start, String cause) {
    assertThatThrownBy(() -> linesOf(HexFormat.of().parseHex(start)))
        .isInstanceOf(BadFile.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAFolderAndAMissingFile() {
    assertThatThrownBy(() -> linesOf(folder)).hasMessageContaining("a directory");
    assertThatThrownBy(() -> linesOf(folder.resolve("none")))
        .isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void aBudgetRefusesWhatTheHeapOrAnArrayCannotHold() throws IOException {
    try (LineSource source = new LineSource(Files.writeString(folder.resolve("p"), "a"))) {
      MemoryBudget budget = new MemoryBudget(source);
      assertThatThrownBy(() -> budget.take(1L << 40)).hasMessageContaining("needs about");
      assertThatThrownBy(() -> budget.takeDense(40_000, 40_000, 1000))
          .hasMessageContaining("needs about");
      assertThatThrownBy(() -> budget.takeDense(50_000, 50_000, 8))
          .hasMessageContaining("one Java array");
      assertThatThrownBy(() -> budget.grow(0, 1L << 31, 0)).hasMessageContaining("more items");
      assertThat(budget.exhausted()).hasMessageContaining("raise -Xmx");
    }
  }
}
