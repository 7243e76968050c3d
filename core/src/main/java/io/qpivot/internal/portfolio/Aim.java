package io.qpivot.internal.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;

/**
 * Finds a goal on the frontier in closed form. Each goal has an excess that changes sign once as
 * lambda rises, and that is linear on a segment: in lambda^2 for a target risk, else in lambda.
 * Since d(risk^2) = 2 lambda d(return), the Sharpe ratio rises while lambda (return - hurdle) is
 * below risk^2, and the squares of lambda cancel in that difference.
 */
public final class Aim {

  private final Formulation model;
  private final Target goal;
  private final double hurdle;

  private final double returnNoise;

  public Aim(Formulation model, Target goal) {
    this.model = model;
    this.goal = goal;
    Terms terms = model.terms;
    hurdle = terms.tracks() ? Vectors.dot(model.means, terms.benchmark()) : goal.riskFreeRate();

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

  /** Finds the goal on a stretch that starts at lambda 0, or before the goal. */
  public Outcome locate(Stretch stretch) {
    if (stretch.size() == 0) {
      return stretch.failure();
    }
    if (stretch.path().end() == PathEnd.UNBOUNDED) {
      return besideArbitrage(stretch);
    }
    int passed = firstPassed(stretch);
    if (passed == 0) {
      return atStart(stretch);
    }
    if (passed < stretch.size()) {
      Moments after = stretch.corner(passed);
      double lambda = Math.min(root(stretch.corner(passed - 1), after), after.lambda());
      return Outcome.found(stretch.at(lambda), "");
    }
    if (!stretch.reachesEnd()) {
      return stretch.failure();
    }
    return stretch.finalSlope() > 0 ? onRay(stretch) : atTop(stretch);
  }

  private int firstPassed(Stretch stretch) {
    int index = 0;
    while (index < stretch.size() && !isPassed(stretch.corner(index))) {
      index++;
    }
    return index;
  }

  private double root(Moments from, Moments to) {
    double share = excess(from) >= 0 ? 0 : excess(from) / (excess(from) - excess(to));
    double step = to.lambda() - from.lambda();
    return goal.kind() == Target.Kind.TARGET_RISK
        ? Math.sqrt(from.lambda() * from.lambda() + share * step * (to.lambda() + from.lambda()))
        : from.lambda() + share * step;
  }

  private Outcome atStart(Stretch stretch) {
    Moments least = stretch.corner(0);
    Optimum optimum = stretch.atCorner(0);
    if (least.lambda() > 0) {
      return Outcome.found(optimum, "");
    }
    if (goal.kind() == Target.Kind.MAX_SHARPE) {
      String message =
          "the "
              + ratio()
              + " has no limit: a portfolio without risk returns "
              + Inputs.number(least.netReturn())
              + ", which beats "
              + hurdle();
      return new Outcome(Status.UNBOUNDED, message, optimum);
    }
    if (goal.kind() == Target.Kind.TARGET_RISK
        && excess(least) > model.varianceNoise + Tolerances.SAME_FIGURE * least.squaredRisk()) {
      return missed("risk");
    }
    boolean exceeds = goal.kind() == Target.Kind.TARGET_RETURN && excess(least) > returnNoise;
    String remark =
        "the portfolio of least risk already returns "
            + Inputs.number(least.netReturn())
            + ", which is above the target";
    return Outcome.found(optimum, exceeds ? remark : "");
  }

  private Outcome atTop(Stretch stretch) {
    Moments top = stretch.last();
    Optimum optimum = stretch.atCorner(stretch.size() - 1);
    double premium = top.netReturn() - hurdle;
    String remark =
        "the portfolio of greatest return has a risk of only "
            + Inputs.number(top.risk())
            + ", which is below the target";
    return switch (goal.kind()) {
      case TARGET_RETURN ->
          excess(top) >= -returnNoise ? Outcome.found(optimum, "") : missed("return");
      case TARGET_RISK ->
          Outcome.found(
              optimum, excess(top) < -Tolerances.SAME_FIGURE * top.squaredRisk() ? remark : "");
      case MAX_SHARPE ->
          premium > returnNoise
              ? Outcome.found(stretch.at(Math.max(top.lambda(), top.squaredRisk() / premium)), "")
              : unreachable("no portfolio beats " + hurdle());
      default -> Outcome.found(stretch.at(1 / goal.value()), "");
    };
  }

  private Outcome onRay(Stretch stretch) {
    Moments last = stretch.last();
    Moments far = last.ahead(last.lambda() + model.lambdaScale(), stretch.finalSlope());
    if (goal.kind() != Target.Kind.MAX_SHARPE || excess(far) - excess(last) > sharpeNoise(far)) {
      return Outcome.found(stretch.at(root(last, far)), "");
    }
    if (excess(far) >= -sharpeNoise(far)) {
      return Outcome.found(
          stretch.at(last.squaredRisk() > model.varianceNoise ? last.lambda() : 1),
          "portfolios with any greater risk have the same " + ratio());
    }
    return new Outcome(
        Status.INACCURATE,
        "no portfolio has the greatest "
            + ratio()
            + ": it rises toward "
            + Inputs.number(Math.sqrt(stretch.finalSlope()))
            + " as the positions grow without limit; bound the weights or the gross weight",
        null);
  }

  /** Any return can be had at the least risk, so no portfolio is efficient. */
  private Outcome besideArbitrage(Stretch stretch) {
    Optimum least = stretch.atCorner(0);
    if (goal.kind() == Target.Kind.TARGET_RETURN) {
      double[] ray = stretch.path().ray().orElseThrow();
      double step = Math.max(0, -excess(stretch.corner(0))) / Vectors.dot(model.gains, ray);
      Vectors.addScaled(ray.length, step, ray, 0, least.x(), 0);
    } else if (goal.kind() != Target.Kind.MIN_VARIANCE) {
      return new Outcome(Status.UNBOUNDED, Outcome.ARBITRAGE, null);
    }
    return Outcome.found(least, Outcome.ARBITRAGE);
  }

  private Outcome missed(String what) {
    return unreachable(
        "the target " + what + " of " + Inputs.number(goal.value()) + " is out of reach");
  }

  private static Outcome unreachable(String message) {
    return new Outcome(Status.INFEASIBLE, message, null);
  }

  private String ratio() {
    return model.terms.tracks() ? "information ratio" : "Sharpe ratio";
  }

  private String hurdle() {
    return (model.terms.tracks() ? "the benchmark's return of " : "the risk-free rate of ")
        + Inputs.number(hurdle);
  }
}
