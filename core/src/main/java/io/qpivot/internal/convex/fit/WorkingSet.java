package io.qpivot.internal.convex.fit;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.model.Problem;
import io.qpivot.result.Activity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A feasible point, and the limits that are held there. Indices cover variables and then rows. */
final class WorkingSet {
  final double[] b;

  /** As in {@link Face#sides}. */
  final int[] sides;

  private final RowMatrix rows;
  private final double[] lower;
  private final double[] upper;

  /** Each face and what was released from it. Never repeating one rules out a cycle. */
  private final Set<List<Integer>> releases = new HashSet<>();

  /** Starts from the feasible point of another solve and its active set, or from near zero. */
  WorkingSet(Problem limits, @Nullable Evaluation start) {
    rows = Storage.of(limits.rows());
    lower = joined(limits.lower(), limits.rowLower());
    upper = joined(limits.upper(), limits.rowUpper());
    b = start == null ? new double[limits.variableCount()] : start.x().clone();
    sides = new int[lower.length];
    Activity[] activities = start == null ? new Activity[sides.length] : start.activities();
    for (int k = 0; k < sides.length; k++) {
      if (lower[k] == upper[k] || (activities[k] == Activity.LOWER && Double.isFinite(lower[k]))) {
        hold(k, -1);
      } else if (activities[k] == Activity.UPPER && Double.isFinite(upper[k])) {
        hold(k, 1);
      } else if (k < b.length) {
        b[k] = Math.max(lower[k], Math.min(upper[k], b[k]));
      }
    }
  }

  private static double[] joined(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  private void hold(int index, int side) {
    sides[index] = side;
    if (index < b.length) {
      b[index] = side < 0 ? lower[index] : upper[index];
    }
  }

  /** Moves toward a point as far as the limits allow, holds those met, and says if it arrived. */
  boolean moveTo(double[] target) {
    double[] sizes = new double[rows.rows()];
    double[] from = valuesAt(b, sizes);
    double[] to = valuesAt(target, sizes);
    double[] shares = new double[sides.length];
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < sides.length; k++) {
      double beyond = Math.max(lower[k] - to[k], to[k] - upper[k]);
      double room = Math.max(0, to[k] < lower[k] ? from[k] - lower[k] : upper[k] - from[k]);
      boolean blocks =
          sides[k] == 0 && beyond > (k < b.length ? 0 : Tolerances.BEYOND * sizes[k - b.length]);
      shares[k] = blocks ? room / (room + beyond) : Double.POSITIVE_INFINITY;
      least = Math.min(least, shares[k]);
    }
    if (least > 1) {
      System.arraycopy(target, 0, b, 0, b.length);
      return true;
    }
    for (int j = 0; j < b.length; j++) {
      b[j] = Math.max(lower[j], Math.min(upper[j], b[j] + least * (target[j] - b[j])));
    }
    for (int k = 0; k < sides.length; k++) {
      if (shares[k] == least) {
        hold(k, to[k] < lower[k] ? -1 : 1);
      }
    }
    return false;
  }

  private double[] valuesAt(double[] point, double[] rowSizes) {
    double[] rowValues = new double[rowSizes.length];
    rows.multiplyAccurately(point, rowValues, rowSizes);
    return joined(point, rowValues);
  }

  /**
   * Releases the limits whose duals have the wrong sign beyond rounding: all at once, or singly if
   * that has been tried. Returns false if there is nothing left to try.
   */
  boolean release(FaceOptimum at, double rounding) {
    double[] units = Arrays.stream(at.pulls.sizes()).map(size -> size > 0 ? 1 / size : 0).toArray();
    List<Integer> wrong = new ArrayList<>();
    for (int k = 0; k < sides.length; k++) {
      int row = k - b.length;
      double dual =
          row < 0
              ? -at.pulls.values()[k] * units[k]
              : at.rowDuals[row] * rows.largestInRow(row, units);
      if (lower[k] != upper[k] && sides[k] * dual > rounding) {
        wrong.add(k);
      }
    }
    int face =
        Arrays.stream(sides)
            .reduce(0, (hash, side) -> Integer.rotateLeft(hash * 0x9E3779B1, 13) + side + 2);
    if (!wrong.isEmpty() && releases.add(List.of(face))) {
      wrong.forEach(k -> sides[k] = 0);
      return true;
    }
    for (int k : wrong) {
      if (wrong.size() > 1 && releases.add(List.of(face, k))) {
        sides[k] = 0;
        return true;
      }
    }
    return false;
  }

  /** Returns the duals without those that only rounding gave the wrong sign. */
  double[] backed(double[] rowDuals) {
    double[] backed = rowDuals.clone();
    for (int k = b.length; k < sides.length; k++) {
      if (lower[k] != upper[k] && sides[k] * backed[k - b.length] > 0) {
        backed[k - b.length] = 0;
      }
    }
    return backed;
  }
}
