package io.qpivot.internal.verify.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.block.BlockProgram;
import io.qpivot.internal.linalg.dense.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The conditions on x and Y that take no factorisation: the dual equations, the gap, and the sizes
 * of the rows of S. Each is measured by its own terms, so no change of units changes a share.
 */
public final class Conditions {
  /** Each tr(Fi Y) - ci, and the size that it is measured against. */
  public final double[] errors;

  public final double[] sizes;

  /** By block, what each row and column of S is measured against. */
  public final double[][] rowSizes;

  public final double objective;
  public final double dualObjective;

  /** The larger of tr(S Y) and the difference of the objectives, and its size. */
  public final double gap;

  public final double gapSize;

  /** Takes a program that is in one piece. */
  public Conditions(BlockProgram program, double[] x, double[][] dual) {
    double[] costs = program.costs();
    Traces traces = new Traces(program, dual);
    errors = new double[costs.length];
    Arrays.setAll(errors, i -> traces.values[i] - costs[i]);
    Yardstick equations = new Yardstick();
    for (int i = 0; i < costs.length; i++) {
      equations.note(costs[i], traces.terms[i], true);
    }
    sizes = equations.sizes(costs, traces.terms);

    double[][] constants =
        program.blocks().stream().map(BlockData::diagonalConstants).toArray(double[][]::new);
    double[][] terms =
        program.blocks().stream().map(data -> data.diagonalTerms(x)).toArray(double[][]::new);
    Yardstick rows = new Yardstick();
    for (int b = 0; b < dual.length; b++) {
      double[] weighed = weighedConstants(program.blocks().get(b), constants[b], terms[b]);
      for (int i = 0; i < weighed.length; i++) {
        rows.note(weighed[i], terms[b][i], weighed[i] > -constants[b][i]);
      }
    }
    rowSizes = new double[dual.length][];
    Arrays.setAll(rowSizes, b -> rows.sizes(constants[b], terms[b]));

    objective = Vectors.dot(costs, x);
    dualObjective = traces.constant;
    double costTerms =
        IntStream.range(0, x.length).mapToDouble(i -> Math.abs(costs[i] * x[i])).sum();
    double productTerms =
        IntStream.range(0, x.length).mapToDouble(i -> traces.terms[i] * Math.abs(x[i])).sum();
    double difference = objective - dualObjective;
    gap =
        Math.max(Math.abs(difference), Math.abs(difference + Vectors.dot(errors, x)))
            + Math.ulp(1.0) * (costTerms + traces.constantTerms);
    gapSize =
        Math.max(
            Math.max(Math.abs(objective), Math.abs(dualObjective)),
            equations.leastExplained()
                * (Tolerances.SHARE_OF_OBJECTIVE * traces.constantTerms
                    + Tolerances.SHARE_OF_PRODUCT * rows.leastExplained() * productTerms));
  }

  /** The largest entry of F0 in each row, in the units of the row's diagonal. */
  private static double[] weighedConstants(BlockData data, double[] constants, double[] terms) {
    double[] largest = new double[data.order];
    for (int k = 0; k < data.starts[1]; k++) {
      int i = data.rows[k];
      int j = data.columns[k];
      double ratio =
          Math.sqrt((terms[i] + Math.abs(constants[i])) / (terms[j] + Math.abs(constants[j])));
      if (ratio > 0 && Double.isFinite(ratio)) {
        largest[i] = Math.max(largest[i], Math.abs(data.values[k]) * ratio);
        largest[j] = Math.max(largest[j], Math.abs(data.values[k]) / ratio);
      }
    }
    return largest;
  }

  public double dualResidual(int variable) {
    return Tolerances.share(errors[variable], sizes[variable]);
  }

  public double dualResidual() {
    return IntStream.range(0, errors.length).mapToDouble(this::dualResidual).reduce(0, Math::max);
  }

  public double gapResidual() {
    return Tolerances.share(gap, gapSize);
  }
}
