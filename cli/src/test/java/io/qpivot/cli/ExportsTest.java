package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.qpivot.testing.ChildJvm;
import io.qpivot.testing.Oversized;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each way to export a history gives the clean file's answer. The binary ones were written by
 * pandas and pyarrow, from the prices below.
 */
class ExportsTest {
  private static final Path EXPORTS = Path.of("src", "test", "resources", "exports");
  private static final List<String> DAYS = List.of("02", "03", "04", "05", "08", "09");
  private static final double[] AAA = {100, 102, 101, 104.5, 103, 105};
  private static final double[] BBB = {50, 49.5, 50.5, 50, 51.25, 51};

  @TempDir Path folder;

  /** In the pattern of each row, @ is the date, and $A and $B are the prices. */
  private Path file(String name, String header, String row) throws IOException {
    StringBuilder text = new StringBuilder(header + "\n");
    for (int t = 0; t < AAA.length; t++) {
      text.append(
              row.replace("@", "2024-01-" + DAYS.get(t))
                  .replace("$A", "" + AAA[t])
                  .replace("$B", "" + BBB[t]))
          .append('\n');
    }
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static Run run(Object prices, Object... flags) {
    return Run.of(
        Stream.concat(
                Stream.of("portfolio", "--min-variance", "--json", "--prices", prices),
                Stream.of(flags))
            .toArray());
  }

  private void assertClean(Object prices, Object... flags) throws IOException {
    JsonNode answer = run(prices, flags).json();
    JsonNode clean = run(file("clean.csv", "Date,AAA,BBB", "@,$A,$B")).json();
    for (String field : List.of("/return", "/variance", "/weights/AAA", "/weights/BBB")) {
      assertThat(answer.at(field).asDouble())
          .as("%s of %s", field, prices)
          .isPositive()
          .isCloseTo(clean.at(field).asDouble(), within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      date,ticker,close,volume | @,AAA,$A,9/@,BBB,$B,9
      Symbol,Name,Date,Close,Adj Close | BBB,Bolt plc,@,1.5,$B/AAA,Acme Inc,@,1.5,$A
      ,Date,variable,value | 0,@,AAA,$A/1,@,BBB,$B
      Price,Close,Close,High,High/Ticker,AAA,BBB,AAA,BBB/Date,,,, | @,$A,$B,1.5,1.5
      ,AAA,,BBB,/,Close,Adj Close,Close,Adj Close | @,1.5,$A,1.5,$B
      Date,AAA.Close,AAA.Adjusted,BBB.Close,BBB.Adjusted | @,1.5,$A,1.5,$B
      Close,Close,High,High,Date/AAA,BBB,AAA,BBB, | $A,$B,1.5,1.5,@
          AAA,AAA,BBB,BBB,Date/Close,High,Close,High, | $A,1.5,$B,1.5,@
          ,Close,Close,Currency,Currency,Name/,AAA,BBB,AAA,BBB, | @,$A,$B,USD,USD,Fund
          Date,AAA,BBB,notes | @T16:00:00-05:00,$A,$B,7
      """)
  void textMayBeLongOrHaveSeveralHeaderLines(String header, String row) throws IOException {
    assertClean(file("export.csv", header.replace('/', '\n'), row.replace('/', '\n')));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Date,AAA,Date,BBB", "Date,AAA,Date.1,BBB", "Date,AAA,Date,BBB,Date"})
  void aColumnOfDatesIsNoAsset(String header) throws IOException {
    run(file("pairs.csv", header, "@,$A,20240102,$B" + (header.endsWith("Date") ? ",@" : "")))
        .assertRefused("second column of dates");
  }

  @Test
  void aTickerMayChangeItsLetterCase() throws IOException {
    Path file = file("long.csv", "date,ticker,price", "@,AAA,$A\n@,BBB,$B");
    assertClean(Files.writeString(file, Files.readString(file).replaceFirst("AAA", "aaa")));
    assertThat(
            run(file("two.csv", "date,ticker,price", "@,AAA,$A\n@,aaa,$B")).json().get("weights"))
        .hasSize(2);
  }

  @Test
  void aFolderHasAFileForEachTicker() throws IOException {
    file("tickers/AAA.csv", "Date,Open,Close,Adj Close\n,-,-,-", "@,1.5,1.5,$A");
    file("tickers/ticker=BBB/part-0.csv", "Date,Close", "@,$B");
    file("tickers/.hidden.csv", "", "");
    assertClean(folder.resolve("tickers"));
    file("tickers/BBB.csv", "Date,Close", "@,$B");
    run(folder.resolve("tickers")).assertRefused("another file also has 'BBB'");
  }

  @Test
  void theFieldsOfOneStockAreOneAsset() throws IOException {
    assertThat(
            run(file("AAA.csv", "Date,Open,High,Low,Close,Volume", "@,$B,$B,$B,$A,$B"))
                .json()
                .get("weights")
                .fieldNames())
        .toIterable()
        .containsExactly("AAA");
  }

  @Test
  void standardInputIsAFile() throws IOException {
    InputStream before = System.in;
    try (InputStream in = Files.newInputStream(EXPORTS.resolve("book.xlsx"))) {
      System.setIn(in);
      assertClean("-");
    } finally {
      System.setIn(before);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "book.xlsx",
        "book.xlsx#Long",
        "iso_dates.xlsx",
        "strict.xlsx",
        "tokyo_snappy.parquet",
        "download_gzip.parquet",
        "decimal_zstd.parquet",
        "int96_lz4.parquet"
      })
  void workbooksAndParquetAreRead(String name) throws IOException {
    assertClean(EXPORTS.resolve(name));
  }

  @Test
  void sheetsAreChosenByName() throws IOException {
    Path book = EXPORTS.resolve("book.xlsx");
    assertClean(book, "--sheet", "download");
    assertThat(run(book, "--bounds", book + "#Bounds").json().at("/weights/AAA").asDouble())
        .isCloseTo(0.1, within(1e-12));
    run(book, "--sheet", "Absent").assertRefused("no sheet 'Absent'", "Wide");
  }

  @ParameterizedTest
  @ValueSource(strings = {"book.xlsx", "decimal_zstd.parquet"})
  void aTruncatedFileIsRefused(String name) throws IOException {
    byte[] whole = Files.readAllBytes(EXPORTS.resolve(name));
    run(Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 2)))
        .assertRefused(name);
  }

  @Test
  @Timeout(120)
  void whatUnpacksToTooMuchIsRefused() throws Exception {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed)) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(new byte[40 << 20]);
    }
    Oversized files = new Oversized(folder);
    files.add("huge.xlsx", packed.toByteArray(), "larger than");
    for (String name :
        List.of("huge_page.parquet", "huge_dictionary.parquet", "many_rows.parquet")) {
      files.add(
          name,
          Files.readAllBytes(EXPORTS.resolve(name)),
          name.startsWith("huge") ? "larger than" : "lines, too many");
    }
    files.assertRefusedBy(CsvLimitsTest.Child.class);
  }

  @Test
  @Timeout(120)
  void aCsvFileLoadsNoOtherReader() throws Exception {
    String loaded =
        ChildJvm.run(
                ChildJvm.command(
                    List.of("-verbose:class"),
                    Main.class.getName(),
                    "portfolio",
                    "--min-variance",
                    "--prices",
                    Run.example("synthetic_prices.csv")))
            .output();
    assertThat(loaded)
        .contains("io.qpivot.tables.")
        .doesNotContain("org.apache.parquet.", "org.dhatim.", "org.apache.commons.compress.");
  }
}
