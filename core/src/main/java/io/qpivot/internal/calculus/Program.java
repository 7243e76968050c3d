package io.qpivot.internal.calculus;

import io.qpivot.internal.support.Watch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Minimise sign times the objective, over rows and bounds. No array may be changed.
 *
 * @param sign 1, or -1 where the user maximises
 */
public record Program(
    double sign, Differentiable objective, List<Row> rows, double[] lower, double[] upper) {
  /** The condition {@code lower <= body <= upper}. */
  public record Row(String name, double lower, Differentiable body, double upper) {
    /** How far a value lies outside the limits. */
    public double violation(double value) {
      return Math.max(0, Math.max(lower - value, value - upper));
    }

    /** The limit that a multiplier of this sign belongs to. */
    public double limitOf(double multiplier) {
      return multiplier > 0 ? lower : upper;
    }
  }

  public int variableCount() {
    return lower.length;
  }

  /** The bound that a multiplier of this sign belongs to. */
  public double boundOf(int variable, double multiplier) {
    return multiplier > 0 ? lower[variable] : upper[variable];
  }

  /** The nearest point within the bounds. */
  public double[] clip(double[] x) {
    double[] clipped = new double[x.length];
    Arrays.setAll(clipped, j -> Math.max(lower[j], Math.min(upper[j], x[j])));
    return clipped;
  }

  /** Whether some lower limit lies above its upper one. */
  public boolean hasCrossedLimits() {
    return rows.stream().anyMatch(row -> row.lower > row.upper)
        || IntStream.range(0, lower.length).anyMatch(j -> lower[j] > upper[j]);
  }

  /** Whether it only asks for a feasible point. */
  public boolean hasConstantObjective() {
    return objective instanceof Affine linear && linear.support().length == 0;
  }

  /** Whether every function is a formula, as opposed to code. */
  public boolean isWritten() {
    return Stream.concat(Stream.of(objective), rows.stream().map(Row::body))
        .allMatch(function -> function instanceof Formula || function instanceof Affine);
  }

  /** Whether the objective and the feasible set are proven convex. */
  public boolean isConvex(Watch watch) {
    for (Row row : rows) {
      Shape shape = row.body.shape(lower, upper, watch);
      if ((Double.isFinite(row.upper) && !shape.isConvex())
          || (Double.isFinite(row.lower) && !shape.isConcave())) {
        return false;
      }
    }
    return objective.shape(lower, upper, watch).times(sign).isConvex();
  }

  /** Says which function has no finite value or gradient at x; empty if all have. */
  public Optional<String> faultAt(double[] x, List<String> names) {
    for (int i = -1; i < rows.size(); i++) {
      Differentiable function = i < 0 ? objective : rows.get(i).body;
      Jet jet = function.at(x);
      if (!jet.isFinite()) {
        String part = function instanceof Formula formula ? formula.faultAt(x, names) + " in " : "";
        String subject = i < 0 ? "the objective" : "constraint " + rows.get(i).name;
        String lack = Double.isFinite(jet.value()) ? "derivative" : "value";
        return Optional.of(part + subject + " has no finite " + lack);
      }
    }
    return Optional.empty();
  }
}
