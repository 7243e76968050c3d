package io.qpivot.internal.convex.frankwolfe;

import io.qpivot.internal.convex.simplex.Ending;
import io.qpivot.internal.convex.simplex.LinearOracle;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;

/**
 * The steps of Frank and Wolfe (1956), each with an exact line search. The classical form always
 * heads for the oracle's vertex s. The blended pairwise form (Tsuji, Tanaka and Pokutta, 2022)
 * moves weight from the worst vertex in use to the best while that promises about as much as the
 * last gap, g'(x - s), and only then asks the oracle again.
 */
final class Descent {
  /** What the next step would do. */
  enum Move {
    TO_VERTEX,
    BETWEEN_VERTICES,
    ALONG_RAY,
    /** The oracle gave no answer. */
    NONE
  }

  /** A pairwise step is taken while it promises this share of the gap. */
  private static final double PAIRWISE_SHARE = 0.5;

  final Iterate iterate;
  private final LinearOracle oracle;
  private final boolean pairwise;
  private final Mixture mixture;
  private final double[] vertex;
  private final double[] ray;

  /** The first point, with NaN wherever a later one differed. */
  private final double[] shared;

  private final double[] scores;
  private Move move = Move.NONE;
  private double gap;
  private double leastSize;

  /** The number of steps since a vertex last came or went. */
  int settledSteps;

  Descent(Iterate iterate, LinearOracle oracle, Mixture mixture, boolean pairwise) {
    this.iterate = iterate;
    this.oracle = oracle;
    this.mixture = mixture;
    this.pairwise = pairwise;
    vertex = new double[iterate.length];
    ray = new double[iterate.length];
    shared = new double[iterate.length];
    scores = new double[iterate.length];
  }

  /** Starts at the oracle's answer to these costs, or some way along its ray. */
  Ending start(double[] costs, Budget budget) {
    double noise = Tolerances.shareOf(Tolerances.ZERO_FIRST_COST, Vectors.maxAbs(costs));
    Ending ending = oracle.minimise(costs, noise, vertex, ray, budget);
    System.arraycopy(vertex, 0, iterate.x, 0, vertex.length);
    if (ending == Ending.RAY) {
      double step = 1 / Vectors.maxAbs(ray);
      Vectors.addScaled(ray.length, step, ray, 0, iterate.x, 0);
    }
    mixture.restart(iterate.x);
    System.arraycopy(iterate.x, 0, shared, 0, shared.length);
    iterate.recompute();
    gap = Double.POSITIVE_INFINITY;
    leastSize = 0;
    settledSteps = 0;
    return ending;
  }

  /** Chooses the next move, and measures the gap unless a pairwise step is good enough. */
  Move choose(Budget budget) {
    double spread = pairwise ? spread() : 0;
    if (!(spread > 0 && spread >= PAIRWISE_SHARE * gap)) {
      measureGap(budget);
    }
    // Without a vertex the gap is infinite.
    if (spread > 0 && spread >= PAIRWISE_SHARE * gap) {
      move = Move.BETWEEN_VERTICES;
    }
    return move;
  }

  /** What all the vertices share tells none apart, and if it is huge it rounds the rest away. */
  private double spread() {
    for (int j = 0; j < scores.length; j++) {
      scores[j] = Double.isNaN(shared[j]) ? iterate.gradient[j] : 0;
    }
    return mixture.spread(scores);
  }

  /** Asks the oracle. The gap is infinite if it answers with a ray, or not at all. */
  double measureGap(Budget budget) {
    Ending ending = oracle.minimise(iterate.gradient, iterate.noise(), vertex, ray, budget);
    move =
        ending == Ending.OPTIMAL
            ? Move.TO_VERTEX
            : ending == Ending.RAY ? Move.ALONG_RAY : Move.NONE;
    gap = move == Move.TO_VERTEX ? iterate.gapTo(vertex) : Double.POSITIVE_INFINITY;
    if (leastSize == 0 && move == Move.TO_VERTEX) {
      leastSize = Tolerances.LEAST_SIZE * Math.min(1, Math.abs(gap));
    }
    return gap;
  }

  /** The gap when it was last measured. */
  double gap() {
    return gap;
  }

  /** What a gap is small against. */
  double size() {
    return iterate.size() + leastSize;
  }

  /** The oracle's last vertex, or its ray. */
  double[] target() {
    return move == Move.ALONG_RAY ? ray : vertex;
  }

  /** Searches the line of the chosen move, and returns the step, which a ray may make infinite. */
  double search() {
    if (move == Move.TO_VERTEX) {
      iterate.aimAt(vertex);
      return iterate.bestStep(1);
    }
    double longest = Double.POSITIVE_INFINITY;
    if (move == Move.BETWEEN_VERTICES) {
      longest = mixture.writePair(iterate.direction);
    } else {
      System.arraycopy(ray, 0, iterate.direction, 0, ray.length);
    }
    iterate.aim();
    return iterate.bestStep(longest);
  }

  void advance(double step) {
    iterate.advance(step);
    for (int j = 0; j < shared.length && move != Move.BETWEEN_VERTICES; j++) {
      shared[j] = iterate.direction[j] == 0 ? shared[j] : Double.NaN;
    }
    int before = mixture.count;
    if (move == Move.BETWEEN_VERTICES) {
      mixture.shift(step);
    } else if (pairwise && move == Move.TO_VERTEX && !mixture.isFull()) {
      mixture.blend(vertex, step);
    } else {
      mixture.restart(iterate.x);
    }
    boolean settled = move == Move.BETWEEN_VERTICES && mixture.count == before;
    settledSteps = settled ? settledSteps + 1 : 0;
  }

  /** Rebuilds the point from its vertices, and the gradient from the point. */
  void recompute() {
    mixture.writeSum(iterate.x);
    iterate.recompute();
  }
}
