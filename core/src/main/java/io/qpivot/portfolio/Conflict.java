package io.qpivot.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.result.InfeasibilityCertificate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Limits that cannot all hold, and a sentence that names them. */
record Conflict(List<Limit> limits, String message) {
  private static final int NAMES_SHOWN = 5;

  /** Returns the first limit whose minimum is above its maximum, or null. */
  static @Nullable Conflict ofCrossedLimits(Terms terms) {
    for (int i = 0; i < terms.lower().length; i++) {
      if (terms.lower()[i] > terms.upper()[i]) {
        return crossed(bound(terms, i, 1), bound(terms, i, -1));
      }
    }
    for (Constraint constraint : terms.constraints()) {
      if (constraint.min() > constraint.max()) {
        return crossed(constraint.side(1), constraint.side(-1));
      }
    }
    return null;
  }

  private static Conflict crossed(Limit min, Limit max) {
    return new Conflict(List.of(min, max), min + ", but at most " + max.spell(max.value()));
  }

  private static Limit bound(Terms terms, int asset, double dual) {
    return new Limit(
        Limit.Kind.ASSET,
        terms.market().assets().get(asset),
        dual > 0 ? Limit.Side.AT_LEAST : Limit.Side.AT_MOST,
        (dual > 0 ? terms.lower() : terms.upper())[asset]);
  }

  /** Names the limits that have a multiplier in a certificate. */
  static Conflict of(Formulation model, InfeasibilityCertificate proof) {
    double[] rowDuals = proof.rowDuals();
    double[] prices = model.segments.boundPrices(proof.boundDuals(), rowDuals);
    int[] rows = IntStream.range(0, rowDuals.length).filter(r -> rowDuals[r] != 0).toArray();
    List<Limit> limits = new ArrayList<>();
    for (int row : rows) {
      limits.add(model.terms.constraints().get(row).side(rowDuals[row]));
    }
    List<String> parts = new ArrayList<>(limits.stream().map(Limit::toString).toList());
    double noise = 1e-12 * Vectors.maxAbs(prices.length, prices, 0);
    for (int sign : new int[] {1, -1}) {
      List<Limit> bounds =
          IntStream.range(0, prices.length)
              .filter(i -> sign * prices[i] > noise)
              .mapToObj(i -> bound(model.terms, i, sign))
              .toList();
      limits.addAll(bounds);
      parts.addAll(summarise(bounds, sign > 0 ? "minimum" : "maximum"));
    }
    return new Conflict(
        List.copyOf(limits),
        rows.length == 1
            ? againstBounds(model, rows[0], rowDuals[rows[0]])
            : "these limits cannot all hold: " + String.join("; ", parts));
  }

  private static List<String> summarise(List<Limit> bounds, String side) {
    if (bounds.size() <= NAMES_SHOWN) {
      return bounds.stream().map(Limit::toString).toList();
    }
    List<String> names = bounds.stream().limit(NAMES_SHOWN).map(Limit::name).toList();
    return List.of(
        "the "
            + side
            + " weights of "
            + String.join(", ", names)
            + " and "
            + (bounds.size() - NAMES_SHOWN)
            + " more, which add up to "
            + Inputs.percent(bounds.stream().mapToDouble(Limit::value).sum()));
  }

  /** Says how near to its limit the bounds let one row come. */
  private static String againstBounds(Formulation model, int row, double dual) {
    double nearest = model.rows.constants[row];
    for (int j = 0; j < model.segments.size(); j++) {
      double entry = model.rows.matrix.get(row, j);
      if (entry != 0) {
        nearest += entry * (entry * dual > 0 ? model.segments.upper : model.segments.lower)[j];
      }
    }
    Constraint constraint = model.terms.constraints().get(row);
    Limit limit = constraint.side(dual);
    if (limit.kind() == Limit.Kind.GROUP && constraint.assets().length == 0) {
      return limit + ", but it has no assets";
    }
    String weights = (dual > 0 ? "maximum" : "minimum") + " weights add up to ";
    String reason =
        switch (limit.kind()) {
          case GROUP -> "its " + weights;
          case NET -> "the " + weights;
          default ->
              "the bounds on the weights allow no " + (dual > 0 ? "more" : "less") + " than ";
        };
    return limit + ", but " + reason + limit.spell(nearest);
  }
}
