package io.qpivot.internal.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Optimum;
import io.qpivot.internal.mandate.Target;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.verify.mandate.MandateVerifier;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds a goal's lambda by warm solves, each of which leaps over any number of corners. Risk and
 * return rise with lambda, and the Sharpe ratio rises while lambda (return - hurdle) is below
 * risk^2.
 */
final class Search {
  private static final int MOST_PROBES = 150;

  /** A step of lambda by this share tells the end of a stretch of equal ratios from its inside. */
  private static final double NUDGE = 1e-7;

  private final Caps mandate;
  private final Terms terms;
  private final Target goal;
  private final MandateVerifier verifier;
  private final double precision;
  private final double scale;
  private final double hurdle;

  /** About what the return gains as lambda grows by a factor of e. */
  private final double returnUnit;

  private @Nullable Probe bottom;
  private @Nullable Probe top;

  private record Probe(Optimum optimum, Moments moments, double returnSize) {
    double lambda() {
      return optimum.lambda();
    }
  }

  Search(Caps mandate, Terms terms, Target goal, MandateVerifier verifier, double precision) {
    this.mandate = mandate;
    this.terms = terms;
    this.goal = goal;
    this.verifier = verifier;
    this.precision = precision;
    scale = terms.lambdaScale();
    hurdle = goal.hurdle(terms);
    returnUnit = terms.rateScale() * terms.wealth() / 8;
  }

  /**
   * Starts from an earlier goal's lambda, unless that belongs to data of quite another scale.
   *
   * @throws Unsolved if the mandate has no optimum, or the search does not settle
   */
  Claim run(double earlier) {
    boolean fits = earlier > Tolerances.LEAST_GUESS * scale && earlier < 100 * scale;
    return switch (goal.kind()) {
      case MIN_VARIANCE -> new Claim(mandate.solve(0));
      case RISK_AVERSION -> new Claim(mandate.solve(1 / goal.value()));
      default -> find(fits ? earlier : firstGuess(), this::excess);
    };
  }

  /**
   * A portfolio that need not bear the market's risk spreads its bets, and a small lambda moves it.
   */
  private double firstGuess() {
    int net = terms.find(Constraint.Kind.NET);
    boolean isHedged = terms.tracks() || net < 0 || terms.constraints().get(net).breach(0) == 0;
    return scale / (16 + terms.size() / (isHedged ? 1.0 : 32));
  }

  /** The two ends of the frontier, if they can be found. */
  Optional<Ends> ends() {
    try {
      if (top == null) {
        find(scale, probe -> Double.NEGATIVE_INFINITY);
      }
      Moments least = (bottom == null ? probe(0) : bottom).moments;
      return Optional.ofNullable(top).map(most -> new Ends(least, most.moments));
    } catch (Unsolved failure) {
      return Optional.empty();
    }
  }

  private Probe probe(double lambda) {
    Optimum optimum = mandate.solve(lambda);
    double[] size = new double[1];
    Vectors.dotAndSize(terms.universe().means(), optimum.weights(), new double[1], size, 0);
    Moments moments = Moments.of(terms, optimum);
    Probe probe = new Probe(optimum, moments, Math.max(size[0], Math.abs(moments.netReturn())));
    bottom = lambda == 0 ? probe : bottom;
    return probe;
  }

  /** Positive beyond the goal, and exactly 0 where that is met as precisely as is needed. */
  private double excess(Probe probe) {
    Moments at = probe.moments;
    if (goal.kind() == Target.Kind.MAX_SHARPE) {
      return excessOfRatio(probe);
    }
    double gap =
        goal.kind() == Target.Kind.TARGET_RISK
            ? at.risk() - goal.value()
            : at.netReturn() - goal.value();
    if (goal.kind() == Target.Kind.TARGET_RISK) {
      return Math.abs(gap) <= precision * goal.value() ? 0 : Math.log(at.risk() / goal.value());
    }
    return Math.abs(gap) <= precision * probe.returnSize ? 0 : gap / returnUnit;
  }

  private double excessOfRatio(Probe probe) {
    Moments at = probe.moments;
    double premium = at.netReturn() - hurdle;
    double noise = Tolerances.LIMIT_MET * (probe.returnSize + Math.abs(hurdle));
    if (premium <= noise) {
      return Double.NEGATIVE_INFINITY;
    }
    if (at.lambda() == 0) {
      double none =
          Tolerances.ZERO_VARIANCE
              * terms.universe().risk().largestVariance()
              * Math.pow(terms.wealth(), 2);
      return at.squaredRisk() <= none ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    double excess = Math.log(at.lambda() * premium / at.squaredRisk());
    return Math.abs(excess) <= precision + noise / premium ? 0 : excess;
  }

  private Claim find(double guess, ToDoubleFunction<Probe> excessOf) {
    Bracket bracket = new Bracket();
    Probe below = null;
    Probe above = null;
    Probe further = null;
    boolean nudged = false;
    double lambda = guess;
    for (int probes = 0;
        probes < MOST_PROBES && lambda < Tolerances.FARTHEST_LAMBDA * scale;
        probes++) {
      Probe probe = probe(lambda);
      double excess = excessOf.applyAsDouble(probe);
      boolean isRatio = goal.kind() == Target.Kind.MAX_SHARPE;
      if (excess == 0 && (!isRatio || bracket.high() <= lambda * (1 + 2 * NUDGE))) {
        return new Claim(probe.optimum);
      }
      if (excess > 0) {
        if (nudged && below != null) {
          return new Claim(below.optimum);
        }
        further = above;
        above = probe;
      } else {
        Claim atTop =
            above == null && below != null && !(isRatio && Double.isFinite(excess))
                ? atTop(below, probe)
                : null;
        if (atTop != null) {
          return atTop;
        }
        below = probe;
      }
      nudged = excess == 0 && !nudged;
      if (excess == 0) {
        // Among equal ratios the last counts.
        bracket.raise(lambda);
        lambda = nudged ? lambda * (1 + NUDGE) : bracket.guard(lambda, endOfTie(above, further));
      } else {
        lambda = bracket.next(lambda, excess);
      }
      if (bracket.high() < Tolerances.NEAREST_LAMBDA * scale) {
        // Under market impact these weights may return more than those that lambda 0 itself gives.
        Optimum nearest = probe.optimum;
        return new Claim(
            terms.charges().hasImpact()
                ? new Optimum(0, nearest.weights(), nearest.duals())
                : nearest);
      }
      if (bracket.isClosed()) {
        return new Claim(probe.optimum);
      }
    }
    throw Unsolved.because(
        "the search for the goal did not settle; bound the weights or the gross weight", null);
  }

  /** On one segment, lambda (return - hurdle) - risk^2 is linear in lambda. Returns its root. */
  private double endOfTie(@Nullable Probe near, @Nullable Probe far) {
    if (near == null || far == null) {
      return Double.NaN;
    }
    double first = near.lambda() * (near.moments.netReturn() - hurdle) - near.moments.squaredRisk();
    double second = far.lambda() * (far.moments.netReturn() - hurdle) - far.moments.squaredRisk();
    return near.lambda() - first * (far.lambda() - near.lambda()) / (second - first);
  }

  /**
   * Where the return has stopped rising, the multipliers' rates of change may prove that it must.
   */
  private @Nullable Claim atTop(Probe earlier, Probe later) {
    if (later.moments.netReturn() - earlier.moments.netReturn()
        > Tolerances.SAME_FIGURE * later.returnSize) {
      return null;
    }
    double[] rates = later.optimum.dualRatesSince(earlier.optimum);
    for (Probe probe : List.of(earlier, later)) {
      if (verifier.isTop(probe.optimum, rates)) {
        top = probe;
        return new Claim(probe.optimum, rates, "");
      }
    }
    return null;
  }
}
