package io.qpivot.portfolio;

import io.qpivot.internal.mandate.Target;
import io.qpivot.internal.portfolio.Inputs;
import java.util.Arrays;

/**
 * What a portfolio earns and pays beside its assets: the risk-free rate on wealth that is not
 * invested, and the cost of selling holdings that the market lacks. The engine knows neither, so a
 * goal is restated for it, and its figures are put back.
 */
record Ledger(Goal goal, Mandate mandate, boolean onExcessMeans) {
  static Ledger of(Mandate mandate, Goal goal) {
    Mandate.Range net = mandate.terms.net;
    boolean cashVaries = net != null && net.min() != net.max() && mandate.terms.benchmark == null;
    return new Ledger(
        goal,
        mandate,
        cashVaries && goal.kind() == Goal.Kind.MAX_SHARPE && goal.riskFreeRate() != 0);
  }

  /** The market to solve. */
  Market restate(Market market) {
    return onExcessMeans
        ? market.withMeans(
            Arrays.stream(market.means()).map(mean -> mean - goal.riskFreeRate()).toArray())
        : market;
  }

  /** The goal to solve for, whose rate is the return that a Sharpe ratio of 0 takes. */
  Target target() {
    Mandate.Range net = mandate.terms.net;
    double cost = mandate.terms.saleCost();
    boolean fixed = net == null || net.min() == net.max();
    double hurdle = fixed ? goal.riskFreeRate() * (net == null ? 1 : net.max()) : 0;
    double value = goal.kind() == Goal.Kind.TARGET_RETURN ? goal.value() + cost : goal.value();
    return new Goal(goal.kind(), value, hurdle + cost).target();
  }

  /** What to add to the engine's return of weights with this sum. */
  double extraReturn(double net) {
    return (onExcessMeans ? goal.riskFreeRate() * net : 0) - mandate.terms.saleCost();
  }

  /** The engine's message, with the rate that the user gave. */
  String reword(String message) {
    return message.replace(
        "rate of " + Inputs.number(target().riskFreeRate()),
        "rate of " + Inputs.number(goal.riskFreeRate()));
  }
}
