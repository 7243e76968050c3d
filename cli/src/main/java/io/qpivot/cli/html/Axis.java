package io.qpivot.cli.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** One axis of a chart: it widens to hold the data, and has ticks at round numbers. */
public final class Axis {
  private static final int TICKS = 7;

  final String title;
  final DoubleFunction<String> labels;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;
  private double leastStep;
  private boolean logarithmic;
  private List<Double> givenTicks = List.of();

  /** Takes the title, and how to spell a tick. */
  public Axis(String title, DoubleFunction<String> labels) {
    this.title = title;
    this.labels = labels;
  }

  /** Makes the axis reach a value. */
  public Axis including(double value) {
    if (Double.isFinite(scaled(value))) {
      low = Math.min(low, scaled(value));
      high = Math.max(high, scaled(value));
    }
    return this;
  }

  /** Puts ticks at whole numbers only. */
  public Axis whole() {
    leastStep = 1;
    return this;
  }

  /** Puts ticks at these values, if there are any. */
  public Axis at(List<Double> ticks) {
    givenTicks = ticks;
    return this;
  }

  /** Gives equal ratios equal lengths; 0 lies at the end. It comes before any data. */
  public Axis logarithmic() {
    logarithmic = true;
    return this;
  }

  private double scaled(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  private double margin() {
    double span = high - low;
    return span > 1e-9 * Math.abs(high) ? 0.03 * span : high == 0 ? 1 : 0.1 * Math.abs(high);
  }

  /** Where a value lies, from 0 to 1. */
  double share(double value) {
    return Math.max(0, (scaled(value) - low + margin()) / (high - low + 2 * margin()));
  }

  List<Double> ticks() {
    double from = low - margin();
    double to = high + margin();
    if (!givenTicks.isEmpty() || low > high) {
      return givenTicks;
    }
    if (!logarithmic) {
      return even(from, to, leastStep);
    }
    if (to - from < 1) {
      return even(Math.pow(10, from), Math.pow(10, to), 0);
    }
    List<Integer> leads = to - from < 3 ? List.of(1, 2, 5) : List.of(1);
    return even(Math.floor(from), to, 1).stream()
        .flatMap(power -> leads.stream().map(lead -> lead * Math.pow(10, power)))
        .filter(tick -> scaled(tick) >= from && scaled(tick) <= to)
        .toList();
  }

  private static List<Double> even(double from, double to, double leastStep) {
    double rough = (to - from) / TICKS;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        Math.max(
            leastStep,
            power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1));
    List<Double> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(from / step); k * step <= to; k++) {
      ticks.add(k * step);
    }
    return ticks;
  }
}
