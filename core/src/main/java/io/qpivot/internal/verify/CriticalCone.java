package io.qpivot.internal.verify;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.FaceCurvature;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The second-order test. A KKT point of a quadratic program is a local minimum exactly when no
 * direction of the critical cone has negative curvature (Majthay, 1971; Contesse, 1980). The cone
 * holds the limits with a nonzero multiplier, and may leave the weak ones, with a zero multiplier,
 * inward. That is NP-hard to decide, so cheap arguments come first and the full search is limited.
 */
final class CriticalCone {
  private static final double MOST_WORK = 2e9;
  private static final double WORK_OF_A_FACE = 3e4;
  private static final int MOST_WEAK_SEARCHED = 500;

  private final StationaryPoint point;
  private final RowMatrix hessian;
  private final RowMatrix rows;
  private final int variables;
  private final int[] inward;
  private final int[] weak;
  private final double tolerance;
  private final boolean thorough;
  private final Budget budget;
  private double work;
  private boolean complete = true;
  private double @Nullable [] descent;

  CriticalCone(StationaryPoint point, double tolerance, boolean thorough, Budget budget) {
    this.point = point;
    this.tolerance = tolerance;
    this.thorough = thorough;
    this.budget = budget;
    hessian = point.hessian;
    rows = point.rows;
    variables = hessian.rows();
    inward = point.inward;
    weak = IntStream.range(0, inward.length).filter(i -> inward[i] != 0).toArray();
  }

  /** Whether the point is proven a local minimum. */
  boolean isCopositive() {
    if (FaceCurvature.countFree(variables, point.held) > FaceCurvature.MOST_FREE) {
      return false;
    }
    try {
      if (face(hessian, point.held).negativeDirection() == null
          || (weak.length > 1
              && face(withoutHelpfulTerms(), point.held).negativeDirection() == null)) {
        return true;
      }
      dive();
      releaseSingly();
      if (descent != null || weak.length > MOST_WEAK_SEARCHED) {
        return false;
      }
      work = 0;
      searchFaces(point.held.clone(), 0);
    } catch (Stopped stopped) {
      return false;
    }
    return descent == null && complete;
  }

  /** The scaled direction that refuted the point, if one was found. */
  double @Nullable [] descent() {
    return descent;
  }

  /** A product of two weak variables that cannot be negative in the cone only helps. */
  private RowMatrix withoutHelpfulTerms() {
    MatrixEntries kept = new MatrixEntries();
    for (int i = 0; i < variables; i++) {
      for (int p = hessian.start(i); p < hessian.start(i + 1); p++) {
        int j = hessian.columnAt(i, p);
        if (i == j || inward[i] * inward[j] * hessian.valueAt(p) <= 0) {
          kept.add(i, j, hessian.valueAt(p));
        }
      }
    }
    return Storage.of(kept.toMatrix(variables, variables));
  }

  /** Holds the limits that a negative direction crosses, until one crosses none. */
  private void dive() {
    boolean[] held = point.held.clone();
    int[] crossed;
    do {
      double[] direction = face(hessian, held).negativeDirection();
      crossed = direction == null ? new int[0] : offer(direction, held);
      Arrays.stream(crossed).forEach(i -> held[i] = true);
    } while (crossed.length > 0 && mayGoOn());
  }

  /** With one weak limit released, a direction or its opposite is always in the cone. */
  private void releaseSingly() {
    work = 0;
    boolean[] held = point.held.clone();
    Arrays.stream(weak).forEach(i -> held[i] = true);
    for (int k = 0; k < weak.length && descent == null && mayGoOn(); k++) {
      held[weak[k]] = false;
      double[] direction = face(hessian, held).negativeDirection();
      if (direction != null) {
        offer(direction, held);
      }
      held[weak[k]] = true;
    }
  }

  /** The least curvature in the cone belongs to the lowest eigenvector of one of its faces. */
  private void searchFaces(boolean[] held, int first) {
    if (!mayGoOn()) {
      complete = false;
      return;
    }
    FaceCurvature face = face(hessian, held);
    if (face.negativeDirection() == null) {
      return;
    }
    if (work > MOST_WORK) {
      complete = false;
      return;
    }
    offer(face.lowestDirection(), held);
    for (int k = first; k < weak.length && descent == null && complete; k++) {
      held[weak[k]] = true;
      searchFaces(held, k + 1);
      held[weak[k]] = false;
    }
  }

  /** Keeps a direction or its opposite if it is in the cone; returns what the better crosses. */
  private int[] offer(double[] direction, boolean[] held) {
    double[] moves = Arrays.copyOf(direction, inward.length);
    rows.multiply(direction, moves, variables);
    double noise = Tolerances.NO_MOVE * Vectors.maxAbs(variables, direction, 0);
    int[] ahead =
        Arrays.stream(weak).filter(i -> !held[i] && inward[i] * moves[i] < -noise).toArray();
    int[] behind =
        Arrays.stream(weak).filter(i -> !held[i] && inward[i] * moves[i] > noise).toArray();
    if (ahead.length == 0) {
      descent = direction;
    } else if (behind.length == 0) {
      descent = Arrays.stream(direction).map(entry -> -entry).toArray();
    }
    return ahead.length <= behind.length ? ahead : behind;
  }

  private FaceCurvature face(RowMatrix matrix, boolean[] held) {
    work += WORK_OF_A_FACE + 4 * Math.pow(FaceCurvature.countFree(variables, held), 3);
    return new FaceCurvature(matrix, rows, held, tolerance, budget);
  }

  private boolean mayGoOn() {
    budget.poll();
    return thorough && work <= MOST_WORK;
  }
}
