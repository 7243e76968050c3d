package io.qpivot.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.portfolio.Inputs;
import io.qpivot.internal.support.Spellings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is allowed in a mandate, but is likely not what its author meant. */
final class Doubts {
  /** Weights beyond this were surely meant as percent, or as money. */
  static final double LARGEST_WEIGHT = 5;

  /** Prices alone do not carry the sum of weights to this multiple of its limit. */
  private static final double LARGEST_DRIFT = 1.25;

  private static final double LARGEST_COST = 0.05;
  private static final double LARGEST_RATE = 0.5;
  private static final double LARGEST_GROSS = 20;

  private final List<String> warnings = new ArrayList<>();

  private Doubts() {}

  static List<String> about(Mandate.Builder terms, Goal goal) {
    Doubts doubts = new Doubts();
    Mandate.Range every = terms.rangeOfEvery();
    double net = terms.net == null ? 1 : terms.net.max();
    doubts.percent(
        "the maximum weight",
        every.max(),
        every.min() >= 0 && net <= 1 ? Math.nextUp(1) : LARGEST_WEIGHT);
    doubts.percent("the minimum weight", every.min(), LARGEST_WEIGHT);
    doubts.percent("the net weight", net, LARGEST_WEIGHT);
    doubts.percent("the turnover limit", terms.turnover, LARGEST_WEIGHT);
    doubts.percent("the gross weight", terms.gross, LARGEST_GROSS);
    doubts.percent("the risk-free rate", goal.riskFreeRate(), LARGEST_RATE);
    double cost =
        Math.max(
            Vectors.maxAbs(NamedValues.of(terms.costs).valueArray()),
            terms.cost == null ? 0 : terms.cost);
    if (cost >= LARGEST_COST) {
      doubts.warnings.add(
          "a trading cost of "
              + Inputs.number(cost)
              + " is "
              + Inputs.percent(cost)
              + " of each trade; 5 basis points are 0.0005");
    }
    if (cost > 0 && goal.kind() == Goal.Kind.MIN_VARIANCE) {
      doubts.warnings.add(
          "trading costs are charged, but cannot affect the goal of least risk; a turnover limit or a risk aversion can curb trading");
    }
    if (!terms.penalties.isEmpty() && goal.kind() == Goal.Kind.MIN_VARIANCE) {
      doubts.warnings.add(
          "a soft limit only costs return, so it cannot affect the goal of least risk; a risk aversion weighs the two");
    }
    doubts.percent("the cap on risk", terms.maxRisk, 1);
    doubts.percent("the cap on tracking error", terms.maxTrackingError, LARGEST_RATE);
    doubts.percent("the limit on active weights", terms.maxActive, Math.nextUp(1));
    doubts.percent("the cost of borrowing", terms.borrowCost, LARGEST_RATE);
    doubts.amounts("holdings", terms.holdings, net);
    doubts.amounts("benchmark", terms.benchmark, net);
    doubts.nameOutsiders(terms);
    return doubts.warnings;
  }

  private void amounts(String whose, @Nullable Map<String, Double> weights, double net) {
    double sum = 0;
    for (double weight : weights == null ? new double[0] : NamedValues.of(weights).valueArray()) {
      sum += weight;
    }
    if (areAmounts(weights)) {
      warnings.add(
          "the weights of the " + whose + " look like percent or money, not fractions of wealth");
    } else if (sum > LARGEST_DRIFT * Math.max(1, net)) {
      warnings.add(
          "the weights of the "
              + whose
              + " add up to "
              + Inputs.percent(sum)
              + " of the wealth; they are read as fractions of it, not as shares or money");
    }
  }

  private void nameOutsiders(Mandate.Builder terms) {
    if (!terms.sold.isEmpty()) {
      warnings.add(
          "the market lacks the holdings of "
              + Spellings.list(terms.sold.keySet())
              + ", so they are sold, which counts as "
              + Inputs.percent(terms.saleTurnover())
              + " of turnover"
              + (terms.turnover == null
                  ? ""
                  : " and lowers the limit on the other trades to "
                      + Inputs.percent(terms.turnover - terms.saleTurnover())));
    }
    if (!terms.unmatched.isEmpty()) {
      warnings.add(
          "the market lacks the benchmark's "
              + Spellings.list(terms.unmatched)
              + ", so its other weights were scaled up to the same sum");
    }
    if (!terms.unmet.isEmpty()) {
      warnings.add(
          "the market lacks "
              + Spellings.list(terms.unmet)
              + ", so the position that the bounds demand is not taken");
    }
  }

  static boolean areAmounts(@Nullable Map<String, Double> weights) {
    if (weights == null) {
      return false;
    }
    double[] all = NamedValues.of(weights).valueArray();
    double sum = 0;
    for (double weight : all) {
      sum += weight;
    }
    return Math.max(Math.abs(sum), Vectors.maxAbs(all)) > LARGEST_WEIGHT;
  }

  /** Beyond a few hundred, a number is no percentage, and stands for no limit. */
  private void percent(String what, @Nullable Double value, double least) {
    if (value != null && Math.abs(value) >= least && Math.abs(value) <= 500) {
      warnings.add(
          what
              + " of "
              + Inputs.number(value)
              + " means "
              + Inputs.percent(value)
              + "; "
              + Inputs.number(value)
              + " % is "
              + Inputs.number(value / 100));
    }
  }
}
