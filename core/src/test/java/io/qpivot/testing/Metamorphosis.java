package io.qpivot.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A problem in other units, beside a large unrelated variable, or with huge limits in place of
 * none. None of that changes its status or its solutions.
 */
public final class Metamorphosis {
  private final Random random;
  private final DenseProblem original;
  private final double[] units;
  private final double[] allUnits;
  private final double factor;
  private DenseProblem changed;

  /** Leaves the original as it is. Huge limits would end a ray, so a problem with one gets none. */
  public Metamorphosis(DenseProblem original, long seed, boolean hasRay) {
    this.original = original;
    random = new Random(seed * 0x2545F4914F6CDD1DL);
    changed = original.widened(0, 0);
    int changes = 1 + random.nextInt(7);
    allUnits = chooseUnits((changes & 1) == 0 ? 0 : random.nextDouble());
    units = changed.rescale(allUnits);
    factor = random.nextInt(3) == 0 ? power(-8, 8) : 1;
    changed.scaleObjective(factor);
    if ((changes & 2) != 0 && !hasRay) {
      writeHugeLimits();
    }
    if ((changes & 4) != 0) {
      addUnrelated(power(0, 12));
    }
  }

  public DenseProblem problem() {
    return changed;
  }

  /** A point of the changed problem in the variables of the original. */
  public double[] restore(double[] x) {
    return IntStream.range(0, original.n).mapToDouble(j -> x[j] * units[j]).toArray();
  }

  /** What the objective was multiplied by. */
  public double factor() {
    return factor;
  }

  /** A multiple of a linear function of the original variables, in the changed ones. */
  public double[] restate(double[] slopes, double multiple) {
    return IntStream.range(0, changed.n)
        .mapToDouble(j -> j < original.n ? multiple * slopes[j] * units[j] : 0)
        .toArray();
  }

  /** Values of the original rows in the changed ones. */
  public double[] restateRows(double[] values) {
    return IntStream.range(0, changed.m)
        .mapToDouble(i -> i < original.m ? values[i] / allUnits[original.n + i] : 0)
        .toArray();
  }

  private double power(double least, double most) {
    return Math.pow(10, random.nextDouble(least, most));
  }

  private double[] chooseUnits(double share) {
    return IntStream.range(0, original.n + original.m)
        .mapToDouble(i -> random.nextDouble() < share ? power(-8, 8) : 1)
        .toArray();
  }

  private void writeHugeLimits() {
    double usual = Math.pow(10, random.nextInt(7, 20));
    boolean alike = random.nextBoolean();
    double[] ones = new double[original.n];
    Arrays.setAll(ones, j -> 1 / units[j]);
    for (int i = 0; i < changed.lower.length; i++) {
      double huge = alike ? usual : power(7, 19);
      if (huge > 1e5 * sizeOf(i, ones) && random.nextInt(5) > 0) {
        changed.lower[i] = Math.max(changed.lower[i], -huge);
        changed.upper[i] = Math.min(changed.upper[i], huge);
      }
    }
  }

  private double sizeOf(int index, double[] ones) {
    return index < changed.n
        ? ones[index]
        : IntStream.range(0, changed.n)
                .mapToDouble(j -> Math.abs(changed.rows[index - changed.n][j]) * ones[j])
                .sum()
            + limitSize(index);
  }

  private double limitSize(int index) {
    return DoubleStream.of(changed.lower[index], changed.upper[index])
        .filter(Double::isFinite)
        .map(Math::abs)
        .sum();
  }

  private void addUnrelated(double size) {
    int kind = random.nextInt(6);
    int j = changed.n;
    changed = changed.widened(1, kind == 5 ? 1 : 0);
    changed.lower[j] = 0;
    switch (kind) {
      case 0 -> {
        changed.lower[j] = size;
        changed.upper[j] = size;
      }
      case 1 -> {
        changed.upper[j] = size;
        changed.costs[j] = -1;
      }
      case 2 -> {
        changed.hessian[j][j] = 1;
        changed.costs[j] = -size;
      }
      case 3 -> changed.costs[j] = size;
      case 4 -> {
        changed.hessian[j][j] = size;
        changed.costs[j] = -size;
      }
      default -> {
        changed.rows[changed.m - 1][j] = 1;
        changed.lower[changed.n + changed.m - 1] = size;
        changed.costs[j] = random.nextInt(2);
      }
    }
  }
}
