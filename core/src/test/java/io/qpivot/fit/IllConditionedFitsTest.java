package io.qpivot.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.model.Matrix;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Fits that X'X cannot make, against published answers and exact arithmetic. */
class IllConditionedFitsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Employment, and then its six regressors (Longley, 1967). */
  private static final double[][] LONGLEY = {
    {60323, 83.0, 234289, 2356, 1590, 107608, 1947},
    {61122, 88.5, 259426, 2325, 1456, 108632, 1948},
    {60171, 88.2, 258054, 3682, 1616, 109773, 1949},
    {61187, 89.5, 284599, 3351, 1650, 110929, 1950},
    {63221, 96.2, 328975, 2099, 3099, 112075, 1951},
    {63639, 98.1, 346999, 1932, 3594, 113270, 1952},
    {64989, 99.0, 365385, 1870, 3547, 115094, 1953},
    {63761, 100.0, 363112, 3578, 3350, 116219, 1954},
    {66019, 101.2, 397469, 2904, 3048, 117388, 1955},
    {67857, 104.6, 419180, 2822, 2857, 118734, 1956},
    {68169, 108.4, 442769, 2936, 2798, 120445, 1957},
    {66513, 110.8, 444546, 4681, 2637, 121950, 1958},
    {68655, 112.6, 482704, 3813, 2552, 123366, 1959},
    {69564, 114.2, 502601, 3931, 2514, 125368, 1960},
    {69331, 115.7, 518173, 4806, 2572, 127852, 1961},
    {70551, 116.9, 554894, 4007, 2827, 130081, 1962}
  };

  private static void assertFit(Fit fit, double share, double... expected) {
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    for (int j = 0; j < expected.length; j++) {
      assertThat(fit.coefficients()[j])
          .isCloseTo(expected[j], within(share * Math.abs(expected[j])));
    }
  }

  private static double[][] powersOfYears(int degree) {
    return IntStream.rangeClosed(2000, 2020)
        .mapToObj(
            year -> IntStream.rangeClosed(0, degree).mapToDouble(k -> Math.pow(year, k)).toArray())
        .toArray(double[][]::new);
  }

  @Test
  void longleyHasItsCertifiedCoefficients() {
    double[][] design = Arrays.stream(LONGLEY).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(design).forEach(row -> row[0] = 1);
    Fit fit =
        LeastSquares.of(design, Arrays.stream(LONGLEY).mapToDouble(row -> row[0]).toArray())
            .solve();
    assertFit(
        fit,
        1e-13,
        -3482258.63459582,
        15.0618722713733,
        -0.0358191792925910,
        -2.02022980381683,
        -1.03322686717359,
        -0.0511041056535807,
        1829.15146461355);
  }

  @Test
  void nearlyEqualColumnsAreNotUnbounded() {
    double[][] design = {{1, 1}, {1, 1.000001}};
    double slope = 1 / (1.000001 - 1);
    assertFit(LeastSquares.of(design, new double[] {1, 2}).solve(), 1e-15, 1 - slope, slope);
  }

  @Test
  void aLineThroughTwoUnixTimesHasItsSlope() {
    double[][] design = {{1, 1.7e9}, {1, 1.7e9 + 60}};
    LeastSquares line = LeastSquares.of(design, new double[] {0, 30});
    assertFit(line.solve(), 1e-15, -8.5e8, 0.5);
    assertFit(
        line.withBounds(new double[] {-1e19, 0}, new double[] {1e19, 1e19}).solve(),
        1e-15,
        -8.5e8,
        0.5);
    assertFit(
        line.withBounds(new double[] {-NONE, 0}, new double[] {NONE, 0.25}).solve(),
        1e-15,
        7.5 - 4.25e8,
        0.25);
  }

  @Test
  void anExactCubicInYearsIsRecovered() {
    double[] cubic = IntStream.rangeClosed(-10, 10).mapToDouble(t -> t * t * t).toArray();
    Fit fit = LeastSquares.of(powersOfYears(3), cubic).solve();
    assertFit(fit, 1e-15, -Math.pow(2010, 3), 3 * 2010 * 2010, -3 * 2010, 1);
    assertThat(fit.residualNorm()).isZero();
  }

  @Test
  void aNoisyQuarticInYearsIsHeldThroughAPoint() {
    double[][] design = powersOfYears(4);
    double[] observed = new Random(1).doubles(design.length).toArray();
    double[][] rows = {design[20]};
    double[] two = {2};
    Fit fit =
        LeastSquares.of(design, observed).withConstraints(Matrix.dense(rows), two, two).solve();
    assertFit(fit, 1e-10, new ExactFit(design, observed, rows, two, two).solve());
  }

  @Test
  void dependentColumnsGetSmallCoefficientsUnderHugeBounds() {
    Random random = new Random(1);
    double[][] design = new double[3000][];
    double[] observed = new double[design.length];
    for (int i = 0; i < design.length; i++) {
      double year = 2000 + random.nextInt(20);
      design[i] = new double[] {1, i % 2, 1 - i % 2, year, 0.1 * year - 200, 0};
      observed[i] = year - 2000 + 3 * (i % 2) + (i % 4 < 2 ? 1e-3 : -1e-3);
    }
    LeastSquares free = LeastSquares.of(design, observed);
    double[] huge = DoubleStream.generate(() -> 1e19).limit(6).toArray();
    for (LeastSquares problem :
        List.of(free, free.withBounds(Arrays.stream(huge).map(v -> -v).toArray(), huge))) {
      Fit fit = problem.solve();
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(fit.residualNorm()).isCloseTo(1e-3 * Math.sqrt(3000), within(1e-4));
      assertThat(Vectors.maxAbs(fit.coefficients())).isLessThan(1e4);
    }
  }

  /** The columns share a large part, the last one stands apart, and each has a unit of its own. */
  @Property(tries = 100, seed = "1")
  void limitedFitsInAnyUnitsAgreeWithExactArithmetic(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 2 + random.nextInt(3);
    double spread = Math.pow(10, -random.nextInt(10));
    double[] units = random.doubles(n + 1, -8, 8).map(power -> Math.pow(10, power)).toArray();
    double[][] design = new double[n + 1 + random.nextInt(6)][n + 1];
    double[] observed = new double[design.length];
    double noise = random.nextBoolean() ? 1 : spread;
    for (int i = 1; i < design.length; i++) {
      double shared = random.nextGaussian();
      for (int j = 0; j < n; j++) {
        design[i][j] = units[j] * (shared + spread * random.nextGaussian());
      }
      observed[i] = shared + noise * random.nextGaussian();
    }
    design[0][n] = units[n];
    observed[0] = random.nextBoolean() ? 0 : 1e12;
    int general = random.nextInt(3);
    double[][] rows = new double[general + n][n + 1];
    double[] lower = new double[rows.length];
    double[] upper = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double unit = i < general ? Math.pow(10, random.nextDouble(-8, 8)) : 1 / units[i - general];
      for (int j = 0; j < n; j++) {
        rows[i][j] =
            i < general ? unit * units[j] * random.nextGaussian() : j == i - general ? 1 : 0;
      }
      double middle = unit * random.nextGaussian() * random.nextInt(2);
      int kind = random.nextInt(i < general ? 4 : 6);
      lower[i] = kind < 3 ? middle : kind == 4 ? -1e19 : -NONE;
      upper[i] =
          kind == 0 && i < general
              ? middle
              : kind % 3 == 0 ? middle + unit : kind == 1 ? 1e19 : NONE;
    }
    double[] least = Arrays.copyOfRange(lower, general, rows.length + 1);
    double[] most = Arrays.copyOfRange(upper, general, rows.length + 1);
    least[n] = -NONE;
    most[n] = NONE;
    Fit fit =
        LeastSquares.of(design, observed)
            .withBounds(least, most)
            .withConstraints(
                Matrix.dense(Arrays.copyOf(rows, general)),
                Arrays.copyOf(lower, general),
                Arrays.copyOf(upper, general))
            .solve();

    double[] exact = new ExactFit(design, observed, rows, lower, upper).solve();
    assertThat(fit.status()).isEqualTo(exact.length == 0 ? Status.INFEASIBLE : Status.OPTIMAL);
    for (int j = 0; j < exact.length; j++) {
      double size =
          j == n
              ? Math.abs(exact[n])
              : (1 + Vectors.maxAbsProduct(n, exact, 0, units, 0)) / units[j];
      assertThat(fit.coefficients()[j]).isCloseTo(exact[j], within(1e-14 / spread * size));
    }
  }

  /** Wide or repeated columns, and rows that repeat and meet in one vertex. */
  @Property(tries = 150, seed = "2")
  void degenerateFitsReachTheSameResidualInAnyUnits(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 2 + random.nextInt(12);
    double[][] design = new double[1 + random.nextInt(15)][];
    Arrays.setAll(design, i -> random.ints(n, -1, 3).asDoubleStream().toArray());
    double[][] rows = new double[random.nextInt(8)][];
    Arrays.setAll(rows, i -> random.ints(n, -1, 2).asDoubleStream().toArray());
    double[] observed = random.ints(design.length, -2, 5).asDoubleStream().toArray();
    double[] vertex = random.ints(n, 0, 2).asDoubleStream().toArray();
    double[] lower = Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, vertex)).toArray();
    double[] upper =
        Arrays.stream(lower).map(limit -> random.nextInt(3) == 0 ? limit : NONE).toArray();
    double[] norms = new double[2];
    for (int round = 0; round < 2; round++) {
      Fit fit =
          LeastSquares.of(design, observed)
              .nonNegative()
              .withConstraints(Matrix.dense(rows), lower, upper)
              .solve();
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      norms[round] = fit.residualNorm();
      double[] units = random.ints(n, -27, 28).mapToDouble(power -> Math.pow(2, power)).toArray();
      Stream.of(design, rows)
          .flatMap(Arrays::stream)
          .forEach(row -> Vectors.multiplyEach(n, 1, units, 0, row, 0));
    }
    assertThat(norms[1]).isCloseTo(norms[0], within(1e-12));
  }

  /** Weights are factors of the rows, and a ridge is a further row for each coefficient. */
  @Property(tries = 100, seed = "3")
  void weightedAndRidgeFitsAgreeWithExactArithmetic(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 2 + random.nextInt(3);
    int count = 1 + random.nextInt(8);
    double[][] design = new double[count + n][n];
    double[] observed = new double[design.length];
    for (int i = 0; i < count; i++) {
      double weight = Math.pow(10, random.nextDouble(-4, 4));
      design[i] = random.doubles(n, -1, 1).map(entry -> weight * entry).toArray();
      observed[i] = weight * random.nextGaussian();
    }
    double ridge = Math.pow(10, random.nextDouble(-6, 0));
    double[][] identity = new double[n][n];
    for (int j = 0; j < n; j++) {
      design[count + j][j] = ridge;
      identity[j][j] = 1;
    }
    double[] lower = random.ints(n, 0, 2).mapToDouble(kind -> kind == 0 ? 0 : -NONE).toArray();
    double[] upper = DoubleStream.generate(() -> NONE).limit(n).toArray();
    Fit fit = LeastSquares.of(design, observed).withBounds(lower, upper).solve();
    double[] exact = new ExactFit(design, observed, identity, lower, upper).solve();
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.coefficients()).containsExactly(exact, within(1e-9 * Vectors.maxAbs(exact)));
  }

  @Test
  void aSparseDesignOfGroupsGivesTheirMeans() {
    int groups = 40;
    int[] rows = IntStream.range(0, 2 * 1200).map(k -> k / 2).toArray();
    int[] columns =
        IntStream.range(0, rows.length).map(k -> k % 2 * (1 + k / 2 % groups)).toArray();
    double[] ones = DoubleStream.generate(() -> 1).limit(rows.length).toArray();
    double[] observed = IntStream.range(0, 1200).asDoubleStream().toArray();
    Fit fit =
        LeastSquares.of(Matrix.sparse(1200, groups + 1, rows, columns, ones), observed).solve();
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    double[] b = fit.coefficients();
    for (int group = 0; group < groups; group++) {
      assertThat(b[0] + b[1 + group]).isCloseTo(580 + group, within(1e-10));
    }
  }

  @Test
  void emptyDataAndCrossedBoundsHaveAStatus() {
    LeastSquares zeros = LeastSquares.of(new double[2][2], new double[] {1, 2});
    assertFit(zeros.solve(), 0, 0, 0);
    assertFit(zeros.withBounds(new double[] {1, -NONE}, new double[] {1, NONE}).solve(), 0, 1, 0);
    assertFit(
        LeastSquares.of(Matrix.dense(0, 2, new double[0]), new double[0]).nonNegative().solve(),
        0,
        0,
        0);
    assertThat(zeros.withBounds(new double[] {1, 0}, new double[] {0, 0}).solve().status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void dataWhoseProductsLeaveTheRangeAreNotFittedWrongly() {
    for (double unit : new double[] {1e-200, 1e-100, 1e100, 1e200}) {
      Fit fit =
          LeastSquares.of(new double[][] {{unit}, {unit}}, new double[] {unit, 3 * unit}).solve();
      if (fit.status() != Status.INACCURATE || Math.abs(Math.log10(unit)) < 150) {
        assertFit(fit, 1e-15, 2);
      }
    }
  }
}
