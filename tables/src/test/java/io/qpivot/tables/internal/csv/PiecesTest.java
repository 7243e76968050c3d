package io.qpivot.tables.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PiecesTest {
  @Test
  void aLongTableComesInPartsWithEveryRowOnItsLine(@TempDir Path folder) throws IOException {
    String remark = "\"a 5\"\" disk,\n" + "x".repeat(1000) + "\"";
    int count = 2 * Pieces.BYTES / remark.length();
    Path file = folder.resolve("accounts.csv.gz");
    try (Writer out =
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(file)), StandardCharsets.UTF_8)) {
      out.write(";account;note;net\n");
      for (int row = 0; row < count; row++) {
        out.write(";" + row + "\";" + remark + ";0,5\r\n");
      }
    }
    List<Line> rows = new ArrayList<>();
    List<Double> nets = new ArrayList<>();
    new CsvOptions()
        .textInParts(
            file,
            part -> {
              rows.addAll(part.rows());
              nets.add(part.number(part.rows().get(0), part.find("net")));
            });
    assertThat(nets).containsExactly(0.5, 0.5, 0.5);
    assertThat(rows).hasSize(count);
    assertThat(IntStream.range(0, count))
        .allMatch(
            row ->
                rows.get(row).cell(0).equals(row + "\"") && rows.get(row).number() == 3 + 2 * row);
  }
}
