package io.qpivot.internal.verify;

import io.qpivot.model.Problem;
import io.qpivot.model.VariableKind;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The values that each variable of a problem may take. */
public final class Domains {
  private final Problem problem;
  private final double[] lower;
  private final double[] upper;

  public Domains(Problem problem) {
    this.problem = problem;
    lower = problem.lower();
    upper = problem.upper();
  }

  /** The variables that are not continuous. */
  public int[] discrete() {
    return IntStream.range(0, lower.length)
        .filter(j -> problem.kind(j) != VariableKind.CONTINUOUS)
        .toArray();
  }

  public boolean isWhole(int variable) {
    return problem.kind(variable).isWhole();
  }

  /** The least allowed value from this one up, or infinity. */
  public double above(int variable, double value) {
    return nearest(problem.kind(variable), value, lower[variable], upper[variable]);
  }

  /** The greatest allowed value from this one down, or minus infinity. */
  public double below(int variable, double value) {
    return 0 - nearest(problem.kind(variable), -value, -upper[variable], -lower[variable]);
  }

  private static double nearest(VariableKind kind, double value, double low, double high) {
    double found = kind.isWhole() ? Math.ceil(Math.max(value, low)) : Math.max(value, low);
    found = found <= high ? found : Double.POSITIVE_INFINITY;
    return (kind.isSemi() && value <= 0 && found > 0 ? 0 : found) + 0.0;
  }

  public boolean contain(double[] x) {
    return Arrays.stream(discrete()).allMatch(j -> above(j, x[j]) == x[j]);
  }

  /**
   * The continuous problem that is left when the discrete choices are those of an allowed point.
   */
  public Problem chosenBy(double[] x) {
    double[] low = lower.clone();
    double[] high = upper.clone();
    for (int j : discrete()) {
      if (isWhole(j) || x[j] < lower[j] || x[j] > upper[j]) {
        low[j] = x[j];
        high[j] = x[j];
      }
    }
    return problem.relaxed().toBuilder().bounds(low, high).build();
  }
}
