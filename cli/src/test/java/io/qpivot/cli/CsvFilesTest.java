package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them give the clean file's answer, or a message that settles the doubt. */
class CsvFilesTest {
  /** The returns are 10, -10, 10 and 0 % for one asset, and 0, 5, 0 and 10 % for the other. */
  private static final String PRICES =
      """
      Date,Café,Tea
      2024-01-31,1000.00,20.0
      2024-02-29,1100.00,20.0
      2024-03-31,990.00,21.0
      2024-04-30,1089.00,21.0
      2024-05-31,1089.00,23.1
      """;

  private static final String RETURNS =
      """
      Date,Café,Tea
      202402,0.10,0.00
      202403,-0.10,0.05
      202404,0.10,0.00
      202405,0.00,0.10
      """;

  @TempDir Path folder;

  private Run run(String flag, byte[] bytes, Object... more) throws IOException {
    Path file = Files.write(folder.resolve("history.csv"), bytes);
    return Run.of(
        Stream.concat(
                Stream.of("portfolio", "--min-variance", "--json", flag, file), Stream.of(more))
            .toArray());
  }

  private Run run(String flag, String text, Object... more) throws IOException {
    return run(flag, text.getBytes(StandardCharsets.UTF_8), more);
  }

  /** In units of 1/120000 the variances are 1100 and 275, and the covariance is -350. */
  private static JsonNode assertClean(Run run) throws IOException {
    JsonNode answer = run.json();
    double weight = (275 + 350) / (1100 + 275 + 700.0);
    assertThat(answer.at("/weights/Café").asDouble()).isCloseTo(weight, within(1e-12));
    assertThat(answer.get("return").asDouble())
        .isCloseTo(12 * (0.025 * weight + 0.0375 * (1 - weight)), within(1e-12));
    return answer;
  }

  static Stream<String> prices() {
    List<String> lines = new ArrayList<>(PRICES.lines().toList());
    Collections.reverse(lines.subList(1, lines.size()));
    String thousands = PRICES.replaceAll(",1(\\d{3}\\.00)", ",\"\\$1,$1\"");
    return Stream.of(
        PRICES,
        String.join("\r\n", lines),
        PRICES.replace(',', '\t'),
        PRICES.replace(',', ';').replace('.', ',').replace(";1", ";1."),
        "sep=|\n" + PRICES.replace(',', '|'),
        thousands,
        PRICES.replace("1100.00", "１１００．００"),
        PRICES.replaceAll("(?m)^([^,]*),(.*)$", "$2,$1"),
        PRICES.replaceAll("(?m)^([^,]*),([^,]*),", "$2,$1,"),
        PRICES.replace("\n", ",checked\n").replace("Tea,checked", "Tea,Remarks"),
        PRICES.replace("Tea\n", "Tea\n,EUR,EUR\n"),
        PRICES + "\nDate,Café,Tea\n2022,1,2\n2023,3,4\n",
        PRICES.replace(",", " , ").replace("\n", "\n\n"),
        PRICES.replace("\n", ",,\n"),
        PRICES.replace("Date,", ""),
        "Monthly closes, in euros\nSource: made up\n\n" + PRICES + "\nCopyright 2024, nobody\n",
        "Closes,,\n,,\n" + PRICES + "Average,1053.6,21.02\n",
        PRICES + "\nYearly\nDate,Café,Tea\n2023,1,2\n2024,3,4\n",
        "Price,Close,Close\nTicker,Café,Tea\nDate,,\n" + PRICES.substring(PRICES.indexOf('\n') + 1),
        PRICES.replace("2024-03-31", "2024-03-15,NA,\n2024-03-31"));
  }

  @ParameterizedTest
  @MethodSource("prices")
  void layoutChangesNothing(String text) throws IOException {
    assertClean(run("--prices", text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dd/MM/yyyy",
        "M/d/yy",
        "dd.MM.yyyy",
        "d-MMM-yy",
        "MMMM d, yyyy",
        "yyyyMMdd",
        "yyyy-MM",
        "MMM yyyy",
        "yyyy-MM-dd'T00:00:00Z'",
        "01/MM/yyyy ",
        "EEE, d MMM yyyy"
      })
  void datesMayBeSpeltInAnyUsualWay(String pattern) throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    String text =
        Pattern.compile("2024-..-..")
            .matcher(PRICES)
            .replaceAll(date -> '"' + format.format(LocalDate.parse(date.group())) + '"');
    if (pattern.startsWith("01")) {
      run("--prices", text).assertRefused("history.csv:2", "--date-order");
    }
    assertClean(
        pattern.startsWith("01")
            ? run("--prices", text, "--date-order", "day")
            : run("--prices", text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void encodingChangesNothing(String name) throws IOException {
    assertClean(
        run(
            "--prices",
            ((name.equals("UTF-8") ? "\uFEFF" : "") + PRICES).getBytes(Charset.forName(name))));
  }

  @Test
  void returnsMayBeFractionsOrPercent() throws IOException {
    String percent = RETURNS.replace("0.", "");
    assertClean(run("--returns", RETURNS));
    assertClean(run("--returns", percent.replace(",05", ",5%")));
    assertClean(
        run("--returns", percent.replaceAll("(,-?\\d\\d)", "$1%").replace("-10%", "(10%)")));
    assertThat(assertClean(run("--returns", percent)).get("notes").toString())
        .contains("read as percent");
    assertClean(run("--returns", RETURNS.replace("20240", "T"), "--periods-per-year", 12));
  }

  @Test
  void doubtsNameTheFlagThatSettlesThem() throws IOException {
    run("--returns", PRICES).assertRefused("history.csv:2", "--prices");
    run("--prices", RETURNS).assertRefused("history.csv:3", "--returns");
    run("--returns", RETURNS.replace("0.1", "0.8")).assertRefused("--units");
    run("--prices", "t;A;B\na;1,234;1,100\nb;1,250;1,200\nc;1,300;1,150\n")
        .assertRefused("--decimal");
  }

  @Test
  void faultsAreNamedWithTheirLine() throws IOException {
    run("--prices", PRICES.replace("990.00", "99O")).assertRefused(":4", "'99O'", "'Café'");
    run("--prices", PRICES.replace("03-31", "02-29")).assertRefused(":4", "line 3");
    run("--prices", PRICES.replace("03-31", "02-30")).assertRefused(":4", "not a date");
    run("--prices", PRICES.replace("Tea", "Café")).assertRefused(":1", "two columns");
    run("--prices", PRICES.replace("21.0\n2024-04", "21.0,5\n2024-04"))
        .assertRefused(":4", "no heading");
    run("--prices", PRICES.replace("Date,Café,Tea\n", "")).assertRefused(":1", "header");
    run("--prices", PRICES.replace("990", "\"990")).assertRefused("quotation");
    run("--prices", PRICES.replace("990.00,21.0", "shut,shut")).assertRefused(":4", "'shut'");
    run("--prices", "").assertRefused("no table");
  }

  @Test
  void whatIsDoneAboutGapsIsSaid() throws IOException {
    String gappy = RETURNS + "202406,0.3,-99.99\n";
    assertThat(assertClean(run("--returns", gappy)).get("notes").toString())
        .contains("missing for Tea", "left out 1 of 5 periods");
    JsonNode without = run("--returns", gappy, "--missing", "drop-assets").json();
    assertThat(without.get("weights").toString()).isEqualTo("{\"Café\":1.0}");
    assertThat(without.get("notes").toString()).contains("left those assets out");
    assertThat(run("--returns", gappy, "--missing", "zero").out()).contains("as 0");
    run("--returns", gappy, "--missing", "refuse").assertRefused("Tea", "--missing");
  }
}
