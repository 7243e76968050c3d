package io.qpivot.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Factors;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.verify.mandate.Spread;
import io.qpivot.internal.verify.mandate.Valuation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a portfolio's figures are made of, and how it differs from the weights that it is compared
 * against.
 *
 * @param specific NaN without a factor model
 * @param squaredTrackingError NaN without weights to compare against
 */
@SuppressWarnings("serial")
record Attribution(
    List<FactorRisk> factors,
    double specific,
    Map<String, Double> activeExposures,
    Map<String, Double> breaches,
    double borrowingCost,
    double penalty,
    double squaredTrackingError,
    double benchmarkReturn)
    implements Serializable {

  static Attribution of(Market market, Valuation figures) {
    Terms terms = figures.terms;
    double[] against = terms.against();
    Map<String, Double> active = new LinkedHashMap<>();
    Map<String, Double> breaches = new LinkedHashMap<>();
    for (int r = 0; r < terms.constraints().size(); r++) {
      Constraint row = terms.constraints().get(r);
      if (figures.breach(r) > 0) {
        breaches.put(row.name(), figures.breach(r));
      }
      if (against != null
          && (row.kind() == Constraint.Kind.GROUP || row.kind() == Constraint.Kind.EXPOSURE)) {
        active.put(Mandate.subject(row.name()), figures.value(r) - row.coefficients().dot(against));
      }
    }
    List<FactorRisk> factors = new ArrayList<>();
    double specific =
        market.factors == null ? Double.NaN : split(market.factors, figures.goal, factors);
    return new Attribution(
        List.copyOf(factors),
        specific,
        Collections.unmodifiableMap(active),
        Collections.unmodifiableMap(breaches),
        figures.borrowingCost,
        figures.penalty,
        figures.tracking == null ? Double.NaN : figures.tracking.squared(),
        against == null ? Double.NaN : Vectors.dot(terms.universe().means(), against));
  }

  /** Lists the factors' contributions to a risk, and returns the specific one. */
  private static double split(FactorModel named, Spread spread, List<FactorRisk> factors) {
    Factors model = named.model();
    double[] exposures = model.exposures(spread.offsets());
    double[] pulls = new double[exposures.length];
    model.multiply(exposures, pulls);
    double share = spread.risk() > 0 ? 1 / spread.risk() : 0;
    for (int k = 0; k < pulls.length; k++) {
      factors.add(
          new FactorRisk(
              named.names().get(k), exposures[k], share * exposures[k] * pulls[k] + 0.0));
    }
    return share * model.specificVariance(spread.offsets());
  }
}
