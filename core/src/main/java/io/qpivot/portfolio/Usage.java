package io.qpivot.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.portfolio.Inputs;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * The limits of a mandate on one figure, and that figure in a portfolio.
 *
 * @param name as in {@link Limit}; or "smallest weight" and "largest weight", of the assets that
 *     share their bounds; or "largest active weight"
 * @param min infinite for none, and so is max
 */
public record Usage(Limit.Kind kind, String name, double min, double max, double value) {
  private static final double NONE = Double.POSITIVE_INFINITY;

  static List<Usage> of(Market market, Mandate mandate, double[] weights) {
    Inputs.requireCount("number of weights", weights.length, market.assets().size());
    // That limit would give every asset bounds of its own.
    Mandate.Builder plain = mandate.toBuilder();
    plain.maxActive = null;
    Terms terms = Layout.of(market, plain.build());
    List<Usage> all = new ArrayList<>();
    for (Constraint row : terms.constraints()) {
      double origin = row.origin();
      all.add(
          new Usage(
              Limit.Kind.valueOf(row.kind().name()),
              row.name(),
              row.min() - origin,
              row.max() - origin,
              terms.valueOf(row, weights) - origin));
    }
    if (mandate.terms.maxActive != null && terms.against() != null) {
      all.add(
          new Usage(
              Limit.Kind.ASSET,
              "largest active weight",
              -NONE,
              mandate.terms.maxActive,
              Vectors.maxAbs(Terms.difference(weights, terms.against()))));
    }
    Mandate.Range every = mandate.terms.rangeOfEvery();
    DoubleSummaryStatistics shared = new DoubleSummaryStatistics();
    int firstOwn = all.size();
    for (int i = 0; i < weights.length; i++) {
      if (terms.lower()[i] == every.min() && terms.upper()[i] == every.max()) {
        shared.accept(weights[i]);
      } else {
        all.add(
            new Usage(
                Limit.Kind.ASSET,
                market.assets().get(i),
                terms.lower()[i],
                terms.upper()[i],
                weights[i]));
      }
    }
    if (shared.getCount() > 0) {
      all.add(
          firstOwn,
          new Usage(Limit.Kind.ASSET, "largest weight", -NONE, every.max(), shared.getMax()));
      all.add(
          firstOwn,
          new Usage(Limit.Kind.ASSET, "smallest weight", every.min(), NONE, shared.getMin()));
    }
    return all.stream().filter(usage -> usage.min > -NONE || usage.max < NONE).toList();
  }
}
