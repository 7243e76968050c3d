package io.qpivot.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.portfolio.Estimator;
import io.qpivot.portfolio.History;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Figures are yearly by the dates that the returns really span. */
class FrequencyTest {
  private static final LocalDate START = LocalDate.of(2015, 1, 1);
  @TempDir Path folder;

  private static double price(int step) {
    return 100 + step + 3 * (step % 2);
  }

  private Path write(String name, int count, IntFunction<String> row) throws IOException {
    Path file = folder.resolve(name + ".csv");
    return Files.write(
        file,
        Stream.concat(Stream.of("Date,Close"), IntStream.range(0, count).mapToObj(row)).toList());
  }

  private double[] means() throws IOException {
    return new TableReader(note -> {}, "--prices", folder.toString()).market().means();
  }

  private static double sumOfReturns(IntStream steps) {
    double[] prices = steps.mapToDouble(FrequencyTest::price).toArray();
    return IntStream.range(1, prices.length).mapToDouble(t -> prices[t] / prices[t - 1] - 1).sum();
  }

  @Test
  void aFewGapsDoNotRaiseTheMean() throws IOException {
    write("A", 97, t -> START.plusMonths(t) + "," + price(t));
    write("B", 97, t -> START.plusMonths(t) + "," + (t % 12 == 5 ? "" : price(t)));
    assertThat(means()[0])
        .isCloseTo(
            sumOfReturns(IntStream.range(0, 97).filter(t -> t % 12 != 5)) / 8, within(1e-12));
  }

  @Test
  void theJavaApiCountsGapsToo() {
    double[][] prices =
        IntStream.range(0, 97)
            .mapToObj(t -> new double[] {t % 12 == 5 ? Double.NaN : price(t)})
            .toArray(double[][]::new);
    assertThat(
            History.ofPrices(List.of("A"), prices)
                .market(Estimator.sample().withPeriodsPerYear(12))
                .means()[0])
        .isCloseTo(
            sumOfReturns(IntStream.range(0, 97).filter(t -> t % 12 != 5)) / 8, within(1e-12));
  }

  @Test
  void sourcesMayDateAMonthDifferently() throws IOException {
    write("A", 97, t -> START.plusMonths(t + 1).minusDays(1) + "," + price(t));
    write("B", 97, t -> START.plusMonths(t + 1).minusDays(1 + t % 3) + "," + price(t));
    double mean = sumOfReturns(IntStream.range(0, 97)) / 8;
    assertThat(means()).containsExactly(new double[] {mean, mean}, within(1e-12));
  }

  @Test
  void sourcesMayEndAWeekOnFridayOrSunday() throws IOException {
    write("A", 53, t -> START.plusDays(7 * t + 1) + "," + price(t));
    write("B", 53, t -> START.plusDays(7 * t + 3) + "," + price(t));
    double mean = sumOfReturns(IntStream.range(0, 53));
    assertThat(means()).containsExactly(new double[] {mean, mean}, within(1e-12));
  }

  @Test
  void everyThirdDayIsNotDaily() throws IOException {
    write("A", 488, t -> START.plusDays(3 * t) + "," + price(t));
    assertThat(means()[0]).isCloseTo(sumOfReturns(IntStream.range(0, 488)) / 4, within(1e-12));
  }
}
