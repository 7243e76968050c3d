package io.qpivot.internal.search.integer;

import io.qpivot.internal.search.integer.Relaxations.Solved;
import io.qpivot.internal.verify.Domains;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Reliability branching (Achterberg, Koch and Martin, 2005): a variable is chosen by what its
 * splits have gained before, and is tried out while too little is known of it.
 */
final class Branching {
  /** Trials end after this many that find nothing better. */
  private static final int LOOKAHEAD = 4;

  /** The two sides of a split, each with a value that no point on it is below. */
  record Choice(Branch down, Branch up, double downBound, double upBound, double score) {}

  final PseudoCosts costs;
  private final Domains domains;
  private final int[] discrete;
  private final Relaxations relaxations;

  Branching(Domains domains, Relaxations relaxations, int variables) {
    this.domains = domains;
    this.relaxations = relaxations;
    discrete = domains.discrete();
    costs = new PseudoCosts(variables);
  }

  /**
   * The splits of the variables that are further than this from an allowed value, the most
   * promising first.
   */
  List<Choice> candidates(double[] x, double nearness, double bound) {
    List<Choice> found = new ArrayList<>();
    for (int j : discrete) {
      Branch down = Branch.of(domains, j, x[j], false);
      Branch up = Branch.of(domains, j, x[j], true);
      double apart = domains.isWhole(j) ? 1 : up.bound() - down.bound();
      if (Math.min(down.distance(), up.distance()) > nearness * apart) {
        found.add(
            new Choice(
                down,
                up,
                bound,
                bound,
                costs.score(costs.expectedGain(down), costs.expectedGain(up))));
      }
    }
    found.sort(Comparator.comparingDouble(Choice::score).reversed());
    return found;
  }

  Choice choose(List<Choice> candidates, Solved node, double cutoff) {
    Choice best = null;
    int idle = 0;
    for (Choice candidate : candidates) {
      boolean tried =
          idle < LOOKAHEAD
              && Double.isFinite(node.bound())
              && !costs.isReliable(candidate.up().variable());
      Choice scored = tried ? tryOut(candidate, node) : candidate;
      if (tried && relaxations.rounded(Math.max(scored.downBound(), scored.upBound())) >= cutoff) {
        return scored;
      }
      boolean better = best == null || scored.score() > best.score();
      idle = better ? 0 : idle + (tried ? 1 : 0);
      best = better ? scored : best;
    }
    return Objects.requireNonNull(best);
  }

  private Choice tryOut(Choice candidate, Solved node) {
    double down = boundOf(candidate.down(), node);
    double up = boundOf(candidate.up(), node);
    return new Choice(
        candidate.down(),
        candidate.up(),
        down,
        up,
        costs.score(down - node.bound(), up - node.bound()));
  }

  private double boundOf(Branch branch, Solved node) {
    double bound = relaxations.solve(node.box(), branch, node.answer()).bound();
    costs.learn(branch, bound - node.bound());
    return Math.max(node.bound(), bound);
  }
}
