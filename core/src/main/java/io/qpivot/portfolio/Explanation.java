package io.qpivot.portfolio;

import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.portfolio.Inputs;
import io.qpivot.internal.verify.mandate.Conflict;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A conflict by name: the limits that cannot all hold, and a sentence about them. */
record Explanation(List<Limit> limits, String message) {
  private static final int NAMES_SHOWN = 5;

  static Explanation of(List<String> assets, Terms terms, Conflict conflict) {
    for (int i = 0; i < assets.size(); i++) {
      if (terms.lower()[i] > terms.upper()[i]) {
        return crossed(bound(assets, terms, i, 1), bound(assets, terms, i, -1));
      }
    }
    for (Constraint constraint : terms.constraints()) {
      if (constraint.min() > constraint.max()) {
        return crossed(Limit.of(constraint, 1), Limit.of(constraint, -1));
      }
    }
    double[] duals = conflict.rows();
    int[] rows = IntStream.range(0, duals.length).filter(r -> duals[r] != 0).toArray();
    List<Limit> limits = new ArrayList<>();
    for (int row : rows) {
      limits.add(Limit.of(terms.constraints().get(row), duals[row]));
    }
    List<String> parts = new ArrayList<>(limits.stream().map(Limit::toString).toList());
    for (int sign : new int[] {1, -1}) {
      List<Limit> bounds =
          IntStream.range(0, assets.size())
              .filter(i -> sign * conflict.bounds()[i] > 0)
              .mapToObj(i -> bound(assets, terms, i, sign))
              .toList();
      limits.addAll(bounds);
      parts.addAll(summarise(bounds, sign > 0 ? "minimum" : "maximum"));
    }
    List<Limit> caps =
        limits.stream().filter(limit -> limit.kind().compareTo(Limit.Kind.RISK) >= 0).toList();
    if (caps.size() == 1) {
      String least = Inputs.percent(conflict.nearest());
      return new Explanation(
          List.copyOf(limits), caps.get(0) + ", but the other limits allow no less than " + least);
    }
    return new Explanation(
        List.copyOf(limits),
        rows.length == 1
            ? againstBounds(terms.constraints().get(rows[0]), duals[rows[0]], conflict.nearest())
            : "these limits cannot all hold: " + String.join("; ", parts));
  }

  private static Explanation crossed(Limit min, Limit max) {
    return new Explanation(List.of(min, max), min + ", but at most " + max.spell(max.value()));
  }

  private static Limit bound(List<String> assets, Terms terms, int i, double dual) {
    return Limit.ofAsset(assets.get(i), dual, (dual > 0 ? terms.lower() : terms.upper())[i]);
  }

  private static List<String> summarise(List<Limit> bounds, String side) {
    if (bounds.size() <= NAMES_SHOWN) {
      return bounds.stream().map(Limit::toString).toList();
    }
    String names = String.join(", ", bounds.stream().limit(NAMES_SHOWN).map(Limit::name).toList());
    String rest = " and " + (bounds.size() - NAMES_SHOWN) + " more";
    String sum = Inputs.percent(bounds.stream().mapToDouble(Limit::value).sum());
    return List.of("the " + side + " weights of " + names + rest + ", which add up to " + sum);
  }

  private static String againstBounds(Constraint constraint, double dual, double nearest) {
    Limit limit = Limit.of(constraint, dual);
    if (limit.kind() == Limit.Kind.GROUP && constraint.coefficients().count() == 0) {
      return limit + ", but it has no assets";
    }
    String weights = (dual > 0 ? "maximum" : "minimum") + " weights add up to ";
    String allowed =
        "the bounds on the weights allow no " + (dual > 0 ? "more" : "less") + " than ";
    String reason =
        switch (limit.kind()) {
          case GROUP -> constraint.origin() == 0 ? "its " + weights : allowed;
          case NET -> "the " + weights;
          default -> allowed;
        };
    return limit + ", but " + reason + limit.spell(nearest - constraint.origin());
  }
}
