package io.qpivot.tables.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecordsTest {
  private static final String LETTERS = "a1.,,;;|\t  \r\n\n\u00a0";

  private static List<String> recordsOf(String text) throws IOException {
    return Records.of(Path.of("a.csv"), text).lines().stream()
        .map(
            line ->
                line.number() + ":" + IntStream.range(0, line.size()).mapToObj(line::cell).toList())
        .toList();
  }

  @Test
  void textWithoutQuotesIsSplitAsTheParserWouldSplitIt() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 3000; trial++) {
      StringBuilder rest = new StringBuilder("\n");
      random
          .ints(random.nextInt(30), 0, LETTERS.length())
          .forEach(k -> rest.append(LETTERS.charAt(k)));
      assertThat(recordsOf("a" + rest)).as("%s", rest).isEqualTo(recordsOf("\"a\"" + rest));
    }
  }
}
