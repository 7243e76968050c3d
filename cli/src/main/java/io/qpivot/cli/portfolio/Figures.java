package io.qpivot.cli.portfolio;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Table;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Limit;
import io.qpivot.result.Status;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The parts that the portfolio commands' answers share. */
final class Figures {
  private Figures() {}

  /** The names with the largest magnitudes, largest first. */
  static List<String> largest(Map<String, Double> values, int most) {
    return values.entrySet().stream()
        .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.getValue())))
        .limit(most)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The three largest holdings in a few words. */
  static String leading(Map<String, Double> weights) {
    return largest(weights, 3).stream()
        .filter(asset -> isHeld(weights.getOrDefault(asset, 0.0)))
        .map(asset -> asset + " " + Numbers.percent(weights.getOrDefault(asset, 0.0)))
        .collect(Collectors.joining(", "));
  }

  /** An asset that leaves at a corner may keep a weight of the size of a rounding error. */
  static boolean isHeld(double weight) {
    return Math.abs(weight) > 1e-12;
  }

  static Table summary(Status status, String message, String market) {
    Table summary = new Table("Status", Words.status(status, message));
    summary.add("Market", market);
    return summary;
  }

  static String goal(Goal goal) {
    return switch (goal.kind()) {
          case MIN_VARIANCE -> "the least risk";
          case MAX_SHARPE -> "the greatest Sharpe ratio";
          case TARGET_RETURN ->
              "the least risk with a return of at least " + Numbers.percent(goal.value());
          case TARGET_RISK ->
              "the best return with a risk of at most " + Numbers.percent(goal.value());
          case RISK_AVERSION ->
              "the best return for a risk aversion of " + Numbers.plain(goal.value());
        }
        + (goal.riskFreeRate() == 0
            ? ""
            : ", at a risk-free rate of " + Numbers.percent(goal.riskFreeRate()));
  }

  /** Adds up the values of each group's members. */
  static Map<String, Double> byGroup(Map<String, Double> values, Map<String, String> groups) {
    Map<String, Double> sums = new LinkedHashMap<>();
    values.forEach(
        (asset, value) -> sums.merge(groups.getOrDefault(asset, "No group"), value, Double::sum));
    return sums;
  }

  /** So many slots, evenly spread from the first to the last. */
  static int[] spread(int count, int most) {
    int[] slots = new int[Math.min(count, most)];
    for (int k = 1; k < slots.length; k++) {
      slots[k] = (int) ((long) k * (count - 1) / (slots.length - 1));
    }
    return slots;
  }

  static void writeNotes(Writer out, List<String> notes) throws IOException {
    out.write(notes.isEmpty() ? "" : "\n");
    for (String note : notes) {
      out.write("Note: " + Words.printable(note) + "\n");
    }
  }

  static void writeNotes(JsonGenerator out, List<String> notes) throws IOException {
    out.writeArrayFieldStart("notes");
    for (String note : notes) {
      out.writeString(note);
    }
    out.writeEndArray();
  }

  static void writeWeights(JsonGenerator out, Map<String, Double> weights) throws IOException {
    writeNamed(out, "weights", weights);
  }

  static void writeNamed(JsonGenerator out, String field, Map<String, Double> values)
      throws IOException {
    out.writeObjectFieldStart(field);
    for (Map.Entry<String, Double> entry : values.entrySet()) {
      Json.number(out, entry.getKey(), entry.getValue());
    }
    out.writeEndObject();
  }

  static void writeLimit(JsonGenerator out, Limit limit) throws IOException {
    out.writeStringField("kind", Words.status(limit.kind()));
    out.writeStringField("name", limit.name());
    out.writeStringField("side", Words.status(limit.side()));
    Json.number(out, "value", limit.value());
  }

  static void writeConflict(JsonGenerator out, List<Limit> conflict) throws IOException {
    if (!conflict.isEmpty()) {
      out.writeArrayFieldStart("conflict");
      for (Limit limit : conflict) {
        out.writeStartObject();
        writeLimit(out, limit);
        out.writeEndObject();
      }
      out.writeEndArray();
    }
  }
}
