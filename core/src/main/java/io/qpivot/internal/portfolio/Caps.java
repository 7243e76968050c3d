package io.qpivot.internal.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Optimum;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.mandate.MandateVerifier;
import io.qpivot.internal.verify.mandate.Ruling;
import java.util.Arrays;

/**
 * Keeps the caps on risks, each by its multiplier. A weighted mean of squared risks about several
 * centres is, but for a constant, the squared risk about their weighted mean. So a cap only moves
 * the centre toward its own, and lowers lambda: the rest of the objective keeps a share t, and the
 * cap's risk rises with t. The searches for two caps are nested.
 */
final class Caps {
  private static final int MOST_PROBES = 100;

  private final Methods methods;
  private final Methods.Route route;
  private final Terms terms;
  private final MandateVerifier verifier;
  private final double precision;
  private final Budget budget;
  private final int[] rows;

  /** For each cap that bound in the last solve, the lambda that it left; else infinite. */
  private final double[] lastLambdas;

  /** The objective: the weight of the goal's squared risk, that of each cap's, and lambda. */
  private record Blend(double own, double[] ofCaps, double lambda) {
    Blend with(int cap, double share) {
      double[] weights = Arrays.stream(ofCaps).map(weight -> share * weight).toArray();
      weights[cap] = 1 - share;
      return new Blend(share * own, weights, share * lambda);
    }
  }

  private record Solved(Blend blend, Optimum optimum) {}

  Caps(
      Methods methods,
      Methods.Route route,
      Terms terms,
      MandateVerifier verifier,
      double precision,
      Budget budget) {
    this.methods = methods;
    this.route = route;
    this.terms = terms;
    this.verifier = verifier;
    this.precision = precision;
    this.budget = budget;
    rows = terms.caps();
    lastLambdas = new double[rows.length];
    Arrays.fill(lastLambdas, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the optimum of the whole mandate at a lambda.
   *
   * @throws Unsolved if there is none, or none was found
   */
  Optimum solve(double lambda) {
    Solved solved = keep(0, new Blend(1, new double[rows.length], lambda));
    return restate(solved, lambda, solved.blend.own);
  }

  private Optimum restate(Solved solved, double lambda, double unit) {
    double[] duals = solved.optimum.duals().clone();
    for (int cap = 0; cap < rows.length; cap++) {
      duals[rows[cap]] = 0 - solved.blend.ofCaps[cap];
    }
    Arrays.setAll(duals, r -> duals[r] / unit);
    return new Optimum(lambda, solved.optimum.weights(), duals);
  }

  /** Minimises a blend under the caps from one on. */
  private Solved keep(int cap, Blend blend) {
    if (cap == rows.length) {
      return minimise(blend);
    }
    Bracket bracket = new Bracket();
    double share = blend.lambda > lastLambdas[cap] ? lastLambdas[cap] / blend.lambda : 1;
    for (int probes = 0; probes < MOST_PROBES; probes++) {
      Solved solved = keep(cap + 1, blend.with(cap, share));
      double excess = excess(cap, solved);
      if (share == 0 && excess > 0) {
        Ruling ruling = verifier.judgeCaps(restate(solved, 0, 1));
        if (!ruling.isOpen()) {
          throw new Unsolved(ruling);
        }
      }
      // A cap that can only just be kept has no multiplier, but a tiny share comes near enough.
      double next = Math.min(1, bracket.next(share, share == 0 ? -1 : excess));
      boolean isMet = Math.abs(excess) <= precision || (share == 1 && excess < 0);
      if (share > 0 && (isMet || bracket.isClosed() || share < Tolerances.LEAST_SHARE)) {
        lastLambdas[cap] =
            share < 1 && blend.lambda > 0 ? share * blend.lambda : Double.POSITIVE_INFINITY;
        return solved;
      }
      share = next;
    }
    throw Unsolved.because("the search for the price of a cap on risk did not settle", null);
  }

  /**
   * Positive while the cap's multiplier should rise: it is broken, and cheaper than any penalty.
   */
  private double excess(int cap, Solved solved) {
    Constraint row = terms.constraints().get(rows[cap]);
    double risk = terms.valueOf(row, solved.optimum.weights());
    double excess = risk == row.max() ? 0 : Math.log(risk / row.max());
    if (!row.isSoft()) {
      return excess;
    }
    double penalty = solved.blend.lambda * row.penalty();
    double price = solved.blend.ofCaps[cap] * risk;
    return Math.min(excess, penalty == price ? 0 : 2 * (penalty - price) / (penalty + price));
  }

  private Solved minimise(Blend blend) {
    if (budget.isSpent()) {
      throw Unsolved.because("", budget.stopReason());
    }
    double[] centre = terms.benchmark();
    if (blend.own < 1) {
      centre = new double[terms.size()];
      Vectors.addScaled(centre.length, blend.own, terms.benchmark(), 0, centre, 0);
      for (int cap = 0; cap < rows.length; cap++) {
        double[] own = terms.centreOf(terms.constraints().get(rows[cap]));
        Vectors.addScaled(centre.length, blend.ofCaps[cap], own, 0, centre, 0);
      }
    }
    return new Solved(blend, methods.solve(route, terms, blend.lambda, centre));
  }
}
