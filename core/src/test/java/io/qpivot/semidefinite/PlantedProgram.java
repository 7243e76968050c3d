package io.qpivot.semidefinite;

import io.qpivot.internal.linalg.matrix.SymmetricEigen;
import java.util.Random;

/** A random program of one symmetric and one diagonal block, held densely, with a known answer. */
final class PlantedProgram {
  enum Kind {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED
  }

  final int order;
  final int size;
  final double[] costs;

  /** F1 to Fm and then F0, each over both blocks. */
  final double[][] matrices;

  double optimum;
  private final Random random;

  PlantedProgram(long seed, Kind kind) {
    random = new Random(seed);
    order = 2 + random.nextInt(random.nextInt(4) == 0 ? 30 : 6);
    size = order + 1 + random.nextInt(4);
    int count = 2 + random.nextInt(2 * order - 2);
    costs = new double[count];
    matrices = new double[count + 1][];
    for (int i = 0; i <= count; i++) {
      matrices[i] = symmetric(random.nextInt(3) == 0 ? size * size : 1 + random.nextInt(size));
    }
    double[] slack = new double[size * size];
    double[] dual = new double[size * size];
    plantComplementaryPair(slack, dual);
    if (kind == Kind.INFEASIBLE) {
      for (int i = 0; i <= count; i++) {
        double wanted = i < count ? 0 : 1;
        add(matrices[i], (wanted - dot(matrices[i], dual)) / dot(dual, dual), dual);
        // Keeps a matrix that was a multiple of the certificate from being mere rounding.
        add(matrices[i], random.nextGaussian(), slack);
      }
      add(dual, 1, slack);
    } else {
      matrices[0] = slack.clone();
      add(matrices[0], 1, dual);
      matrices[count] = new double[size * size];
      add(matrices[count], -1, slack);
    }
    for (int i = 0; i < count; i++) {
      costs[i] = dot(matrices[i], dual);
      double x = random.nextGaussian();
      add(matrices[count], x, matrices[i]);
      optimum += costs[i] * x;
    }
    costs[0] *= kind == Kind.UNBOUNDED ? -1 : 1;
  }

  private double[] symmetric(int entries) {
    double[] matrix = new double[size * size];
    for (int k = 0; k < entries; k++) {
      int i = random.nextInt(size);
      int j = i < order ? random.nextInt(order) : i;
      matrix[i * size + j] = random.nextGaussian();
      matrix[j * size + i] = matrix[i * size + j];
    }
    return matrix;
  }

  private void plantComplementaryPair(double[] slack, double[] dual) {
    SymmetricEigen eigen = SymmetricEigen.of(size, symmetric(4 * size * size));
    for (int k = 0; k < size; k++) {
      double[] vector = eigen.vector(k);
      double[] owner = k == 0 || (k > 1 && random.nextBoolean()) ? slack : dual;
      double weight = 0.5 + random.nextDouble();
      for (int cell = 0; cell < owner.length; cell++) {
        owner[cell] += weight * (vector[cell / size] * vector[cell % size]);
      }
    }
  }

  SemidefiniteProblem problem(double costScale, double matrixScale) {
    double[] scaled = new double[costs.length];
    add(scaled, costScale, costs);
    SemidefiniteProblem.Builder builder =
        SemidefiniteProblem.minimize(scaled).block(order).diagonalBlock(size - order);
    for (int k = 0; k < matrices.length; k++) {
      for (int i = 0; i < size; i++) {
        int block = i < order ? 0 : 1;
        for (int j = i; j < Math.max(order, i + 1); j++) {
          double value = matrixScale * matrices[k][i * size + j];
          if (k < costs.length) {
            builder.coefficient(k, block, i - block * order, j - block * order, value);
          } else {
            builder.constant(block, i - block * order, j - block * order, value);
          }
        }
      }
    }
    return builder.build();
  }

  double[] dense(BlockMatrix matrix) {
    double[] dense = new double[size * size];
    for (int cell = 0; cell < dense.length; cell++) {
      int i = cell / size;
      int j = cell % size;
      if (i < order == j < order) {
        dense[cell] = i < order ? matrix.get(0, i, j) : matrix.get(1, i - order, j - order);
      }
    }
    return dense;
  }

  double leastEigenvalue(double[] x, double constant) {
    double[] sum = new double[size * size];
    for (int i = 0; i < matrices.length; i++) {
      add(sum, i < x.length ? x[i] : constant, matrices[i]);
    }
    return SymmetricEigen.valuesOf(size, sum)[0];
  }

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int k = 0; k < first.length; k++) {
      sum += first[k] * second[k];
    }
    return sum;
  }

  private static void add(double[] sum, double weight, double[] term) {
    for (int k = 0; k < sum.length; k++) {
      double added = weight * term[k];
      // What is left of a cancellation would make an infeasible program feasible far away.
      sum[k] = Math.abs(sum[k] + added) < 1e-13 * Math.abs(added) ? 0 : sum[k] + added;
    }
  }
}
