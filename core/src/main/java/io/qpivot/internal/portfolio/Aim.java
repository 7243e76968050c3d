package io.qpivot.internal.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Optimum;
import io.qpivot.internal.mandate.Target;
import io.qpivot.result.PathEnd;
import java.util.List;

/**
 * Finds a goal on the frontier in closed form. Each goal has an excess that changes sign once as
 * lambda rises, and that is linear on a segment: in lambda^2 for a target risk, else in lambda.
 * Since d(risk^2) = 2 lambda d(return), the Sharpe ratio rises while lambda (return - hurdle) is
 * below risk^2, and the squares of lambda cancel in that difference.
 */
final class Aim {

  /** A corner is far if its lambda is this many times the last one's and the typical one. */
  private static final double FAR = 100;

  private final Formulation model;
  private final Target goal;
  private final double hurdle;
  private final double lambdaScale;

  private final double returnNoise;

  Aim(Formulation model, Target goal) {
    this.model = model;
    this.goal = goal;
    hurdle = goal.hurdle(model.terms);
    lambdaScale = model.terms.lambdaScale();

    returnNoise = Tolerances.SAME_FIGURE * model.returnScale;
  }

  private double excess(Moments point) {
    return switch (goal.kind()) {
      case MIN_VARIANCE -> 0;
      case RISK_AVERSION -> point.lambda() - 1 / goal.value();
      case TARGET_RETURN -> point.netReturn() - goal.value();
      case TARGET_RISK -> point.squaredRisk() - goal.value() * goal.value();
      case MAX_SHARPE -> point.lambda() * (point.netReturn() - hurdle) - point.squaredRisk();
    };
  }

  /** Whether the goal lies at or before a point. Among equal Sharpe ratios the last counts. */
  boolean isPassed(Moments point) {
    return goal.kind() == Target.Kind.MAX_SHARPE
        ? excess(point) > sharpeNoise(point) || isFreeGain(point)
        : excess(point) >= 0;
  }

  private double sharpeNoise(Moments point) {
    return model.varianceNoise
        + point.lambda() * returnNoise
        + Tolerances.SAME_FIGURE * point.squaredRisk();
  }

  private boolean isFreeGain(Moments point) {
    return point.lambda() == 0
        && point.squaredRisk() <= model.varianceNoise
        && point.netReturn() - hurdle > returnNoise;
  }

  /** Finds the goal on a stretch that passes it, or reaches the end of the frontier. */
  Claim locate(Stretch stretch) {
    if (stretch.size() == 0) {
      throw stretch.failure();
    }
    if (stretch.path().end() == PathEnd.UNBOUNDED) {
      return besideArbitrage(stretch);
    }
    Moments before = stretch.corner(0);
    if (isPassed(before)) {
      return new Claim(stretch.atCorner(0));
    }
    for (int index = 1; index < stretch.size(); index++) {
      Moments corner = stretch.corner(index);
      // At a limit that stands for none, the figures cancel to nothing but rounding.
      double near = FAR * (before.lambda() + lambdaScale);
      for (Moments after :
          corner.lambda() > near
              ? List.of(model.moments(stretch.path().at(near)), corner)
              : List.of(corner)) {
        if (isPassed(after)) {
          return new Claim(stretch.at(Math.min(root(before, after), after.lambda())));
        }
        before = after;
      }
    }
    if (!stretch.reachesEnd()) {
      throw stretch.failure();
    }
    return stretch.finalSlope() > 0 ? onRay(stretch) : atTop(stretch);
  }

  private double root(Moments from, Moments to) {
    double share = excess(from) >= 0 ? 0 : excess(from) / (excess(from) - excess(to));
    double step = to.lambda() - from.lambda();
    return goal.kind() == Target.Kind.TARGET_RISK
        ? Math.sqrt(from.lambda() * from.lambda() + share * step * (to.lambda() + from.lambda()))
        : from.lambda() + share * step;
  }

  private Claim atTop(Stretch stretch) {
    Moments top = stretch.last();
    double premium = top.netReturn() - hurdle;
    if (goal.kind() == Target.Kind.RISK_AVERSION) {
      return new Claim(stretch.at(1 / goal.value()));
    }
    if (goal.kind() == Target.Kind.MAX_SHARPE && premium > returnNoise) {
      return new Claim(stretch.at(Math.max(top.lambda(), top.squaredRisk() / premium)));
    }
    Optimum corner = stretch.atCorner(stretch.size() - 1);
    return new Claim(corner, stretch.finalDualRates(), "");
  }

  private Claim onRay(Stretch stretch) {
    Moments last = stretch.last();
    Moments far = last.ahead(last.lambda() + lambdaScale, stretch.finalSlope());
    if (goal.kind() != Target.Kind.MAX_SHARPE || excess(far) - excess(last) > sharpeNoise(far)) {
      return new Claim(stretch.at(root(last, far)));
    }
    String ratio = Outcome.ratio(model.terms);
    if (excess(far) >= -sharpeNoise(far)) {
      return new Claim(
          stretch.at(last.squaredRisk() > model.varianceNoise ? last.lambda() : 1),
          null,
          "portfolios with any greater risk have the same " + ratio);
    }
    throw Unsolved.because(
        "no portfolio has the greatest "
            + ratio
            + ": it rises toward "
            + Inputs.number(Math.sqrt(stretch.finalSlope()))
            + " as the positions grow without limit; bound the weights or the gross weight",
        null);
  }

  /** Any return can be had at the least risk, so no portfolio is efficient. */
  private Claim besideArbitrage(Stretch stretch) {
    double[] x = stretch.path().breakpoints().get(0).x();
    double[] ray = stretch.path().ray().orElseThrow();
    if (goal.kind() == Target.Kind.TARGET_RETURN) {
      double step = Math.max(0, -excess(stretch.corner(0))) / Vectors.dot(model.gains, ray);
      Vectors.addScaled(ray.length, step, ray, 0, x, 0);
    } else if (goal.kind() != Target.Kind.MIN_VARIANCE) {
      throw Unsolved.along(model.segments.sums(ray));
    }
    return new Claim(stretch.atCorner(0).withWeights(model.weights(x)), null, Outcome.ARBITRAGE);
  }
}
