package io.qpivot.internal.mandate;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.List;

/**
 * A checked mandate, with an entry for each asset in every array. Nobody changes the arrays.
 *
 * @param costs the cost of each unit bought or sold
 * @param tracks whether risk is measured from the benchmark, which is otherwise zero
 */
public record Terms(
    Universe universe,
    double[] lower,
    double[] upper,
    List<Constraint> constraints,
    double[] holdings,
    double[] costs,
    double[] benchmark,
    boolean tracks) {
  public Terms withLimits(double[] newLower, double[] newUpper, List<Constraint> rows) {
    return new Terms(universe, newLower, newUpper, rows, holdings, costs, benchmark, tracks);
  }

  /** The position of the constraint of a kind, or -1. */
  public int find(Constraint.Kind kind) {
    return constraints.stream().map(Constraint::kind).toList().indexOf(kind);
  }

  /** The weights less the benchmark's. */
  public double[] active(double[] weights) {
    double[] active = weights.clone();
    Vectors.addScaled(active.length, -1, benchmark, 0, active, 0);
    return active;
  }
}
