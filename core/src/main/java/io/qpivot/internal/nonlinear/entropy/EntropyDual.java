package io.qpivot.internal.nonlinear.entropy;

import io.qpivot.internal.calculus.Affine;
import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.EntropyProgram;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.support.Backtrack;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.smooth.FirstOrder;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Maximises the dual of an entropy program by Newton's method. For multipliers y the best x is
 * exp((A'y - c)/w - 1) within its bounds; the dual's gradient is then b - Ax and its Hessian is -A
 * diag(x/w) A'. Each limit of an inequality has its own multiplier with a sign, so a step is a
 * quadratic program over bounds, whose order is that of the rows alone.
 */
public final class EntropyDual {
  private static final int MOST_STEPS = 300;
  private static final int MOST_TRIALS = 101;
  private static final int MOST_DOUBLINGS = 8;

  /** The most that a step may raise the logarithm of an entry above that of the largest. */
  private static final double LONGEST_RISE = 20;

  /** The most that it may lower one that matters; more would only inflate the multipliers. */
  private static final double LONGEST_FALL = 50;

  /** A fall in the logarithm that takes any entry below the least. */
  private static final double VANISHING_FALL = 2000;

  /** A limit of a row, whose multiplier has this sign; 0 for an equality. */
  private record Side(int row, double limit, int sign) {}

  private final EntropyProgram entropy;
  private final Workshop workshop;
  private final List<Side> sides = new ArrayList<>();
  private final NormalMatrix normal;
  private final int n;
  private final int m;

  /** Lists the limits. */
  public EntropyDual(EntropyProgram entropy, Workshop workshop) {
    this.entropy = entropy;
    this.workshop = workshop;
    n = entropy.weights().length;
    m = entropy.rows().size();
    normal = NormalMatrix.of(entropy.rows(), n);
    for (int i = 0; i < m; i++) {
      Program.Row row = entropy.program().rows().get(i);
      if (row.lower() == row.upper()) {
        sides.add(new Side(i, row.lower(), 0));
      } else {
        sides.addAll(List.of(new Side(i, row.lower(), 1), new Side(i, row.upper(), -1)));
      }
    }
    sides.removeIf(side -> Double.isInfinite(side.limit));
  }

  /** Returns the last point; null if the first overflows. */
  public @Nullable Candidate run() {
    double[] u = sides.stream().mapToDouble(this::firstMultiplier).toArray();
    Point point = pointOf(u);
    if (!point.isFinite()) {
      return null;
    }

    Candidate best = null;
    for (int count = 0; point != null && count < MOST_STEPS; count++) {
      Candidate current = FirstOrder.at(point, byRow(u), workshop.tolerance()).candidate();
      if (best != null && workshop.accepts(best)) {
        return current.meets(best.residuals().largest()) ? current : best;
      }
      best = current;
      if (current.meets(Tolerances.EXACT_RESIDUAL)
          || !workshop.allowsStep("dual newton", current)) {
        break;
      }
      try {
        double[] step = newtonStep(point, u);
        point = step == null ? null : search(point, u, step);
      } catch (Stopped stopped) {
        break;
      }
    }
    return best;
  }

  /**
   * Zero, unless the limit leaves its variables no value but 0, which Newton's steps never reach.
   */
  private double firstMultiplier(Side side) {
    Affine row = entropy.rows().get(side.row);
    double sign =
        row.slopes().length == 0 || side.limit != row.constant()
            ? 0
            : -Math.signum(row.slopes()[0]);
    double price = 0;
    for (int k = 0; k < row.slopes().length; k++) {
      int j = row.support()[k];
      if (sign * side.sign < 0 || sign * row.slopes()[k] >= 0) {
        return 0;
      }
      price =
          Math.max(
              price,
              (VANISHING_FALL * entropy.weights()[j] + Math.abs(entropy.costs()[j]))
                  / Math.abs(row.slopes()[k]));
    }
    return sign * price;
  }

  private double[] byRow(double[] u) {
    double[] y = new double[m];
    for (int k = 0; k < u.length; k++) {
      y[sides.get(k).row] += u[k];
    }
    return y;
  }

  private double[] prices(double[] u) {
    double[] y = byRow(u);
    double[] prices = new double[n];
    for (int i = 0; i < m; i++) {
      Affine row = entropy.rows().get(i);
      for (int k = 0; k < row.support().length && y[i] != 0; k++) {
        prices[row.support()[k]] += y[i] * row.slopes()[k];
      }
    }
    return prices;
  }

  private Point pointOf(double[] u) {
    double[] x = prices(u);
    Arrays.setAll(x, j -> Math.exp((x[j] - entropy.costs()[j]) / entropy.weights()[j] - 1));
    Arrays.setAll(x, j -> Math.max(Tolerances.LEAST_ENTRY, x[j]));
    return Point.of(entropy.program(), entropy.program().clip(x));
  }

  private Point trialAt(double[] u, double share, double[] step) {
    workshop.budget().poll();
    return pointOf(IntStream.range(0, u.length).mapToDouble(k -> u[k] + share * step[k]).toArray());
  }

  private double[] shortfalls(Point point) {
    return sides.stream()
        .mapToDouble(side -> side.limit - point.rows().get(side.row).value())
        .toArray();
  }

  private double @Nullable [] newtonStep(Point point, double[] u) {
    double[] x = point.x();
    double[] diagonal = new double[n];
    for (int j = 0; j < n; j++) {

      boolean free = entropy.program().lower()[j] < x[j] && x[j] < entropy.program().upper()[j];
      diagonal[j] = (free ? 1 : Tolerances.CURVATURE_AT_BOUND) * x[j] / entropy.weights()[j];
    }
    double[] gram = normal.form(diagonal, workshop);
    int size = u.length;
    double[] matrix = Heap.doubles((long) size * size);
    Arrays.setAll(matrix, k -> gram[sides.get(k / size).row * m + sides.get(k % size).row]);
    double[] costs = shortfalls(point);
    double[] lower = new double[size];
    double[] upper = new double[size];
    for (int k = 0; k < size; k++) {
      double ridge =
          Tolerances.RIDGE * matrix[k * (size + 1)]
              + Tolerances.SHORTFALL_RIDGE * Math.abs(costs[k]);
      matrix[k * (size + 1)] += ridge + Tolerances.LEAST_RIDGE;
      costs[k] = -costs[k];
      lower[k] = sides.get(k).sign > 0 ? -u[k] : Double.NEGATIVE_INFINITY;
      upper[k] = sides.get(k).sign < 0 ? -u[k] : Double.POSITIVE_INFINITY;
    }
    if (!Double.isFinite(Vectors.maxAbs(matrix))) {
      return null;
    }
    Hessian hessian = Hessian.of(Matrix.dense(size, size, matrix));
    Problem model =
        Problem.builder(size).hessian(hessian).costs(costs).bounds(lower, upper).build();
    // Vanishing entries leave the model too flat for a proof, and the line search needs none.
    double[] step = workshop.solver().solve(model).x();
    Arrays.setAll(step, k -> Math.max(lower[k], Math.min(upper[k], step[k])));
    return step;
  }

  /**
   * Moves u, and halves a step that overshoots by the slope alone, which rounding spares where
   * values no longer differ. Null if no step helps.
   */
  private @Nullable Point search(Point from, double[] u, double[] step) {
    double first = slope(from, step);
    Backtrack<Point> found =
        Backtrack.from(
            from,
            longest(from, step),
            first > 0 ? MOST_TRIALS : 1,
            share -> trialAt(u, share, step),
            (share, trial) -> trial.isFinite() && slope(trial, step) >= -0.5 * first);
    found = found.share() == 1 ? doubled(found, u, step, first) : found;
    Vectors.addScaled(u.length, found.share(), step, 0, u, 0);
    return found.share() == 0 ? null : found.trial();
  }

  /** Doubles a step that leaves much of the slope: an entry bound for 0 falls only by e in each. */
  private Backtrack<Point> doubled(
      Backtrack<Point> whole, double[] u, double[] step, double first) {
    Backtrack<Point> found = whole;
    for (int count = 0;
        count < MOST_DOUBLINGS && slope(found.trial(), step) > 0.1 * first * Math.pow(0.01, count);
        count++) {
      double share = 2 * found.share();
      Point further = trialAt(u, share, step);
      boolean keepsSigns =
          IntStream.range(0, u.length)
              .allMatch(k -> sides.get(k).sign * (u[k] + share * step[k]) >= 0);
      if (!keepsSigns || !further.isFinite() || slope(further, step) < 0) {
        break;
      }
      found = new Backtrack<>(share, further);
    }
    return found;
  }

  private double longest(Point from, double[] step) {
    double[] x = from.x();
    double[] rises = prices(step);
    double largest = Vectors.maxAbs(n, x, 0);
    double longest = 1;
    for (int j = 0; j < n; j++) {
      double rate = rises[j] / entropy.weights()[j];
      if (rate > 0) {
        longest = Math.min(longest, (Math.log(largest) - Math.log(x[j]) + LONGEST_RISE) / rate);
      } else if (rate < 0
          && x[j] > Math.max(Tolerances.NEGLIGIBLE_ENTRY * largest, entropy.program().lower()[j])) {
        longest = Math.min(longest, LONGEST_FALL / -rate);
      }
    }
    return longest;
  }

  private double slope(Point point, double[] step) {
    return Vectors.dot(shortfalls(point), step);
  }
}
