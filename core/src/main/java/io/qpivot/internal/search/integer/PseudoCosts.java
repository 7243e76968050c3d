package io.qpivot.internal.search.integer;

/** How much the bound has risen for each unit by which a variable was pushed down or up. */
final class PseudoCosts {
  /** After this many trials each way, a variable's mean stands in for a trial. */
  private static final int RELIABLE = 3;

  // Down at 2j, and up after it.
  private final double[] sums;
  private final int[] counts;
  private double total;
  private long trials;

  PseudoCosts(int variables) {
    sums = new double[2 * variables];
    counts = new int[2 * variables];
  }

  void learn(Branch branch, double gain) {
    if (Double.isFinite(gain) && branch.distance() > Tolerances.NEARLY_ALLOWED) {
      double rate = Math.max(0, gain) / branch.distance();
      sums[slot(branch)] += rate;
      counts[slot(branch)]++;
      total += rate;
      trials++;
    }
  }

  private static int slot(Branch branch) {
    return 2 * branch.variable() + (branch.up() ? 1 : 0);
  }

  boolean isReliable(int variable) {
    return Math.min(counts[2 * variable], counts[2 * variable + 1]) >= RELIABLE;
  }

  double expectedGain(Branch branch) {
    int count = counts[slot(branch)];
    return branch.distance() * (count > 0 ? sums[slot(branch)] / count : mean());
  }

  private double mean() {
    return total > 0 ? total / trials : 1;
  }

  /** The product rule, which wants both sides to gain. */
  double score(double downGain, double upGain) {
    double least = Tolerances.LEAST_GAIN * mean();
    return Math.max(least, downGain) * Math.max(least, upGain);
  }
}
