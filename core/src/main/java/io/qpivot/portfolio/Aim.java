package io.qpivot.portfolio;

import io.qpivot.SolutionPath;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;

/**
 * Finds a goal on the frontier in closed form. Each goal has an excess that changes sign once as
 * lambda rises, and that is linear on a segment: in lambda^2 for a target risk, else in lambda.
 * Since d(risk^2) = 2 lambda d(return), the Sharpe ratio rises while lambda (return - hurdle) is
 * below risk^2, and the squares of lambda cancel in that difference.
 */
final class Aim {
  private static final double ROUNDING = 1e-11;

  private final Formulation model;
  private final Goal goal;
  private final double hurdle;
  private final double varianceNoise;
  private final double returnNoise;

  Aim(Formulation model, Goal goal) {
    this.model = model;
    this.goal = goal;
    Terms terms = model.terms;
    hurdle = terms.tracks() ? Formulation.dot(model.means, terms.benchmark()) : goal.riskFreeRate();
    varianceNoise = model.market.varianceNoise();
    returnNoise = ROUNDING * model.returnScale;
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
    return goal.kind() == Goal.Kind.MAX_SHARPE
        ? excess(point) > sharpeNoise(point) || isFreeGain(point)
        : excess(point) >= 0;
  }

  private double sharpeNoise(Moments point) {
    return varianceNoise + point.lambda() * returnNoise + ROUNDING * point.squaredRisk();
  }

  private boolean isFreeGain(Moments point) {
    return point.lambda() == 0
        && point.squaredRisk() <= varianceNoise
        && point.netReturn() - hurdle > returnNoise;
  }

  /** Finds the goal on a stretch that starts at lambda 0, or before the goal. */
  Outcome locate(Stretch stretch) {
    SolutionPath path = stretch.path();
    if (stretch.size() == 0) {
      return Outcome.failed(path.status(), path.message());
    }
    if (path.end() == PathEnd.UNBOUNDED) {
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
      return Outcome.failed(path.status(), path.message());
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
    return goal.kind() == Goal.Kind.TARGET_RISK
        ? Math.sqrt(from.lambda() * from.lambda() + share * step * (to.lambda() + from.lambda()))
        : from.lambda() + share * step;
  }

  private Outcome atStart(Stretch stretch) {
    Moments least = stretch.corner(0);
    Optimum optimum = stretch.atCorner(0);
    if (least.lambda() > 0) {
      return Outcome.found(optimum, "");
    }
    if (goal.kind() == Goal.Kind.MAX_SHARPE) {
      String message =
          "the "
              + ratio()
              + " has no limit: a portfolio without risk returns "
              + Inputs.number(least.netReturn())
              + ", which beats "
              + hurdle();
      return new Outcome(Status.UNBOUNDED, message, optimum, false);
    }
    if (goal.kind() == Goal.Kind.TARGET_RISK
        && excess(least) > varianceNoise + ROUNDING * least.squaredRisk()) {
      return missed("risk");
    }
    boolean exceeds = goal.kind() == Goal.Kind.TARGET_RETURN && excess(least) > returnNoise;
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
          Outcome.found(optimum, excess(top) < -ROUNDING * top.squaredRisk() ? remark : "");
      case MAX_SHARPE ->
          premium > returnNoise
              ? Outcome.found(stretch.at(Math.max(top.lambda(), top.squaredRisk() / premium)), "")
              : Outcome.unreachable("no portfolio beats " + hurdle());
      default -> Outcome.found(stretch.at(1 / goal.value()), "");
    };
  }

  private Outcome onRay(Stretch stretch) {
    Moments last = stretch.last();
    Moments far = last.ahead(last.lambda() + model.lambdaScale(), stretch.finalSlope());
    if (goal.kind() != Goal.Kind.MAX_SHARPE || excess(far) - excess(last) > sharpeNoise(far)) {
      return Outcome.found(stretch.at(root(last, far)), "");
    }
    if (excess(far) >= -sharpeNoise(far)) {
      return Outcome.found(
          stretch.at(last.squaredRisk() > varianceNoise ? last.lambda() : 1),
          "portfolios with any greater risk have the same " + ratio());
    }
    return Outcome.failed(
        Status.INACCURATE,
        "no portfolio has the greatest "
            + ratio()
            + ": it rises toward "
            + Inputs.number(Math.sqrt(stretch.finalSlope()))
            + " as the positions grow without limit; bound the weights or the gross weight");
  }

  /** Any return can be had at the least risk, so no portfolio is efficient. */
  private Outcome besideArbitrage(Stretch stretch) {
    Optimum least = stretch.atCorner(0);
    if (goal.kind() == Goal.Kind.TARGET_RETURN) {
      double[] ray = stretch.path().ray().orElseThrow();
      double step = Math.max(0, -excess(stretch.corner(0))) / Formulation.dot(model.gains, ray);
      Vectors.addScaled(ray.length, step, ray, 0, least.x(), 0);
    } else if (goal.kind() != Goal.Kind.MIN_VARIANCE) {
      return Outcome.failed(Status.UNBOUNDED, "");
    }
    return Outcome.found(least, Outcome.ARBITRAGE);
  }

  private Outcome missed(String what) {
    return Outcome.unreachable(
        "the target " + what + " of " + Inputs.number(goal.value()) + " is out of reach");
  }

  private String ratio() {
    return model.terms.tracks() ? "information ratio" : "Sharpe ratio";
  }

  private String hurdle() {
    return (model.terms.tracks() ? "the benchmark's return of " : "the risk-free rate of ")
        + Inputs.number(hurdle);
  }
}
