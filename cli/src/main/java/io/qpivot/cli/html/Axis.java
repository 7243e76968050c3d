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

  /** Takes the title, and how to spell a tick. */
  public Axis(String title, DoubleFunction<String> labels) {
    this.title = title;
    this.labels = labels;
  }

  /** Makes the axis reach a value. */
  public Axis including(double value) {
    if (Double.isFinite(value)) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    return this;
  }

  /** Puts ticks at whole numbers only. */
  public Axis whole() {
    leastStep = 1;
    return this;
  }

  private double margin() {
    double span = high - low;
    return span > 1e-9 * Math.abs(high) ? 0.03 * span : high == 0 ? 1 : 0.1 * Math.abs(high);
  }

  /** Where a value lies, from 0 to 1. */
  double share(double value) {
    return (value - low + margin()) / (high - low + 2 * margin());
  }

  List<Double> ticks() {
    List<Double> ticks = new ArrayList<>();
    if (low <= high) {
      double rough = (high - low + 2 * margin()) / TICKS;
      double power = Math.pow(10, Math.floor(Math.log10(rough)));
      double step =
          Math.max(
              leastStep,
              power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1));
      for (long k = (long) Math.ceil((low - margin()) / step); k * step <= high + margin(); k++) {
        ticks.add(k * step);
      }
    }
    return ticks;
  }
}
