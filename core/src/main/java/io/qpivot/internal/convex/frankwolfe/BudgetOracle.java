package io.qpivot.internal.convex.frankwolfe;

import io.qpivot.internal.convex.simplex.Ending;
import io.qpivot.internal.convex.simplex.LinearOracle;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The oracle of one row with bounds, a continuous knapsack. Every variable starts at the bound that
 * spends least, and the budget goes to the lowest costs per unit spent. A weighted selection finds
 * the last one bought in O(n), without a sort (Balas and Zemel, 1980).
 */
final class BudgetOracle implements LinearOracle {
  private final double[] coefficients;
  private final double[] starts;
  private final double[] ends;
  private final double[] capacities;
  private final int[] items;
  private final double[] prices;
  private double least;
  private double most;
  private double lastPrice = Double.POSITIVE_INFINITY;

  private BudgetOracle(int variables) {
    coefficients = new double[variables];
    starts = new double[variables];
    ends = new double[variables];
    capacities = new double[variables];
    items = new int[variables];
    prices = new double[variables];
  }

  /** Returns the oracle if the problem has one row and its set is bounded and not empty. */
  static @Nullable BudgetOracle recognise(ScaledProblem problem) {
    if (problem.rows().rows() != 1) {
      return null;
    }
    BudgetOracle oracle = new BudgetOracle(problem.variables());
    return oracle.read(problem, 1) || oracle.read(problem, -1) ? oracle : null;
  }

  /** Reads the row times a sign, and returns whether it is a budget. */
  private boolean read(ScaledProblem problem, double sign) {
    int n = starts.length;
    double spent = 0;
    double capacity = 0;
    for (int j = 0; j < n; j++) {
      double coefficient = sign * problem.rows().get(0, j);
      coefficients[j] = coefficient;
      starts[j] = coefficient < 0 ? problem.upper()[j] : problem.lower()[j];
      ends[j] = coefficient < 0 ? problem.lower()[j] : problem.upper()[j];
      capacities[j] = coefficient * (ends[j] - starts[j]);
      spent += coefficient * starts[j];
      capacity += capacities[j];
    }
    least = Math.max(0, (sign > 0 ? problem.lower()[n] : -problem.upper()[n]) - spent);
    most = Math.min(capacity, (sign > 0 ? problem.upper()[n] : -problem.lower()[n]) - spent);
    // An unbounded variable outside the row makes the capacity NaN, which fails here too.
    return Double.isFinite(spent) && Double.isFinite(most) && least <= most;
  }

  @Override
  public Ending minimise(
      double[] costs, double noise, double[] vertex, double[] ray, Budget budget) {
    int count = 0;
    int cheap = 0;
    double profitable = 0;
    double cheapCapacity = 0;
    for (int j = 0; j < vertex.length; j++) {
      vertex[j] = coefficients[j] == 0 && costs[j] < 0 ? ends[j] : starts[j];
      if (capacities[j] > 0) {
        double price = costs[j] / coefficients[j];
        profitable += price < 0 ? capacities[j] : 0;
        items[count] = j;
        prices[count++] = price;
        if (price <= lastPrice) {
          swap(cheap++, count - 1);
          cheapCapacity += capacities[j];
        }
      }
    }
    // Costs change little between calls, so the last price is a good first split.
    double amount = Math.max(least, Math.min(most, profitable));
    if (cheapCapacity >= amount) {
      spend(0, cheap, amount, vertex);
    } else {
      buy(0, cheap, amount, vertex);
      spend(cheap, count, amount - cheapCapacity, vertex);
    }
    return Ending.OPTIMAL;
  }

  /** Spends an amount on the cheapest of the items in a range. */
  private void spend(int from, int to, double amount, double[] vertex) {
    long random = to;
    while (from < to && amount > 0) {
      random = random * 6364136223846793005L + 1;
      lastPrice = prices[from + (int) ((random >>> 33) % (to - from))];
      int below = from;
      int above = to;
      double cheaper = 0;
      for (int k = from; k < above; ) {
        if (prices[k] < lastPrice) {
          cheaper += capacities[items[k]];
          swap(below++, k++);
        } else if (prices[k] > lastPrice) {
          swap(k, --above);
        } else {
          k++;
        }
      }
      if (cheaper >= amount) {
        to = below;
      } else {
        amount = buy(from, above, amount, vertex);
        from = above;
      }
    }
  }

  /** Buys the items in a range in turn, and returns what is left of the amount. */
  private double buy(int from, int to, double amount, double[] vertex) {
    for (int k = from; k < to && amount > 0; k++) {
      int j = items[k];
      vertex[j] = capacities[j] <= amount ? ends[j] : starts[j] + amount / coefficients[j];
      amount -= capacities[j];
    }
    return amount;
  }

  private void swap(int first, int second) {
    int item = items[first];
    double price = prices[first];
    items[first] = items[second];
    prices[first] = prices[second];
    items[second] = item;
    prices[second] = price;
  }
}
