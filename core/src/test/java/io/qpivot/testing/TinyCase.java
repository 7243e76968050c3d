package io.qpivot.testing;

import io.qpivot.FrankWolfe;
import io.qpivot.Lcp;
import io.qpivot.LcpSolution;
import io.qpivot.Nonconvex;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.SolutionPath;
import io.qpivot.Solver;
import io.qpivot.SolverException;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.Direction;
import io.qpivot.model.FractionalProblem;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A seeded problem of one class, in up to three variables and whole numbers. It is solved after a
 * {@link Metamorphosis}, and the answer is judged on the original by {@link ExactQp}.
 */
public final class TinyCase {
  /** The classes of problem beyond the convex quadratic program. */
  public enum Kind {
    LOCAL,
    GLOBAL,
    ABSOLUTE,
    ABSOLUTE_LOCAL,
    ABSOLUTE_GLOBAL,
    RATIO,
    PATH,
    LCP,
    ORACLE
  }

  /** Whether an answer claims what is true, claims nothing, or claims what is false. */
  public enum Grade {
    PROVEN,
    UNPROVEN,
    FALSE
  }

  /** A grade, and the answer in words. */
  public record Result(Grade grade, String answer) {}

  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Beyond every stationary point, so that what still falls out there falls for ever. */
  private static final double FAR = 1e4;

  /** A neighbourhood is a box of 100 whole numbers each way, in units of one over this. */
  private static final double FINE = 1e5;

  private static final Settings SETTINGS = Settings.defaults().withIterationLimit(200_000);

  private final Kind kind;
  private final int seed;
  private final Random random;
  private final DenseProblem original;
  private double[] weights = {};
  private double[] targets = {};
  private double[][] terms = {};

  private TinyCase(Kind kind, int seed) {
    this.kind = kind;
    this.seed = seed;
    random = new Random(~seed * 0x9E3779B97F4A7C15L);
    original = ExactQp.random(seed);
  }

  /** Makes, solves and grades one problem. */
  public static Result run(Kind kind, int seed) {
    TinyCase tiny = new TinyCase(kind, seed);
    return switch (kind) {
      case RATIO -> tiny.ratio();
      case PATH -> tiny.path();
      case LCP -> tiny.complementarity();
      case ORACLE -> tiny.oracle();
      default -> tiny.search();
    };
  }

  private double[] whole(int length) {
    return random.ints(length, -3, 4).asDoubleStream().toArray();
  }

  private double unit() {
    return random.nextBoolean() ? 1 : Math.pow(10, random.nextDouble(-8, 8));
  }

  /** Gives the variables that lack a bound one of this size, each with some chance. */
  private void bound(DenseProblem problem, double size, double chance) {
    for (int j = 0; j < problem.n; j++) {
      problem.lower[j] =
          random.nextDouble() < chance ? Math.max(problem.lower[j], -size) : problem.lower[j];
      problem.upper[j] =
          random.nextDouble() < chance ? Math.min(problem.upper[j], size) : problem.upper[j];
    }
  }

  private static Result result(Status status, boolean right, Object answer) {
    boolean claims = status != Status.INACCURATE && status != Status.LIMIT_REACHED;
    return new Result(
        !claims ? Grade.UNPROVEN : right ? Grade.PROVEN : Grade.FALSE, answer.toString());
  }

  private static boolean isFeasible(DenseProblem problem, double[] x) {
    double size = 1 + Arrays.stream(x).map(Math::abs).sum();
    return IntStream.range(0, problem.lower.length)
        .allMatch(
            i -> {
              double value = problem.valueOf(i, x);
              return Math.max(problem.lower[i] - value, value - problem.upper[i])
                  <= 1e-7 + 1e-12 * size;
            });
  }

  private static boolean isClose(double value, double expected, double share) {
    return Math.abs(value - expected) <= share * (1 + Math.abs(expected));
  }

  private static boolean endsAs(double minimum, Status status) {
    return status
        == (minimum == NONE
            ? Status.INFEASIBLE
            : minimum == -NONE ? Status.UNBOUNDED : Status.OPTIMAL);
  }

  private Result search() {
    int n = original.n;
    for (int i = 0; i < n && kind != Kind.ABSOLUTE; i++) {
      for (int j = 0; j <= i; j++) {
        original.hessian[i][j] = random.nextInt(3) == 0 ? 0 : random.nextInt(-3, 6);
        original.hessian[j][i] = original.hessian[i][j];
      }
    }
    if (kind != Kind.LOCAL && kind != Kind.GLOBAL) {
      weights = whole(1 + random.nextInt(3));
      targets = whole(weights.length);
      terms = Stream.generate(() -> whole(n)).limit(weights.length).toArray(double[][]::new);
    }
    bound(original, 4, random.nextDouble(1.5));
    double near = least(new double[n], FAR, 1);
    double minimum = least(new double[n], 2 * FAR, 1) < near - 1e-3 ? -NONE : near;
    DenseProblem loose = original.widened(0, 0);
    bound(
        loose,
        Math.pow(10, random.nextInt(4, 7)),
        minimum > -NONE && random.nextInt(4) == 0 ? 1 : 0);
    Metamorphosis change = new Metamorphosis(loose, seed, minimum == -NONE);
    boolean local = kind == Kind.LOCAL || kind == Kind.ABSOLUTE_LOCAL;
    Solution found;
    try (Solver solver =
        new Solver(SETTINGS.withNonconvex(local ? Nonconvex.LOCAL : Nonconvex.GLOBAL))) {
      found =
          weights.length == 0
              ? solver.solve(change.problem().build())
              : solver.solve(withTerms(change));
    }
    double[] x = change.restore(found.x());
    boolean right =
        switch (found.status()) {
          case OPTIMAL ->
              Double.isFinite(minimum)
                  && isFeasible(original, x)
                  && isClose(objective(x), minimum, 1e-5);
          case LOCAL_OPTIMUM -> local && isFeasible(original, x) && isLocalMinimum(x);
          default -> endsAs(minimum, found.status());
        };
    return result(found.status(), right, found + "; the minimum is " + minimum);
  }

  private AbsoluteProblem withTerms(Metamorphosis change) {
    double[] units = DoubleStream.generate(this::unit).limit(weights.length).toArray();
    return new AbsoluteProblem(
        change.problem().build(),
        IntStream.range(0, units.length)
            .mapToDouble(k -> change.factor() * weights[k] / units[k])
            .toArray(),
        Matrix.dense(
            IntStream.range(0, units.length)
                .mapToObj(k -> change.restate(terms[k], units[k]))
                .toArray(double[][]::new)),
        IntStream.range(0, units.length).mapToDouble(k -> targets[k] * units[k]).toArray());
  }

  private double objective(double[] x) {
    return original.objective(x)
        + IntStream.range(0, weights.length)
            .mapToDouble(k -> weights[k] * Math.abs(DenseProblem.dot(terms[k], x) - targets[k]))
            .sum();
  }

  private boolean isLocalMinimum(double[] x) {
    double[] centre = Arrays.stream(x).map(value -> Math.rint(FINE * value)).toArray();
    return Arrays.stream(x).anyMatch(value -> Math.abs(value) > FAR / 2)
        || isClose(objective(x), least(centre, 100, FINE), 1e-8);
  }

  /**
   * The least objective in a box, over every sign pattern of the terms, with the variables
   * magnified.
   */
  private double least(double[] centre, double radius, double zoom) {
    double least = NONE;
    for (int pattern = 0; pattern < 1 << weights.length; pattern++) {
      DenseProblem piece = original.widened(0, weights.length);
      for (int k = 0; k < weights.length; k++) {
        int sign = (pattern >> k & 1) * 2 - 1;
        piece.rows[original.m + k] = terms[k];
        (sign > 0 ? piece.lower : piece.upper)[original.n + original.m + k] = targets[k];
        Vectors.addScaled(piece.n, sign * weights[k], terms[k], 0, piece.costs, 0);
      }
      Stream.of(piece.costs, piece.lower, piece.upper)
          .forEach(data -> Arrays.setAll(data, i -> zoom * data[i]));
      for (double[] point : ExactQp.stationaryPoints(piece, centre, radius)) {
        least =
            Math.min(least, objective(Arrays.stream(point).map(value -> value / zoom).toArray()));
      }
    }
    return least;
  }

  private Result ratio() {
    int n = original.n;
    Arrays.stream(original.hessian).forEach(row -> Arrays.fill(row, 0));
    bound(original, 4, random.nextDouble(1.5));
    double[] d = whole(n);
    Arrays.setAll(d, j -> d[j] > 0 && original.lower[j] == -NONE ? -d[j] : d[j]);
    double r = random.nextInt(-3, 4);
    double d0 = random.nextInt(25);
    ToDoubleFunction<double[]> denominator = x -> DenseProblem.dot(d, x) + d0;
    ToDoubleFunction<double[]> ratio =
        x -> (DenseProblem.dot(original.costs, x) + r) / denominator.applyAsDouble(x);
    List<double[]> vertices = ExactQp.stationaryPoints(original, new double[n], FAR);
    boolean defined =
        Stream.of(1, -1)
            .anyMatch(
                sign ->
                    vertices.stream().allMatch(x -> sign * denominator.applyAsDouble(x) > 1e-9));
    double near = vertices.stream().mapToDouble(ratio).min().orElse(NONE);
    double far =
        ExactQp.stationaryPoints(original, new double[n], 2 * FAR).stream()
            .mapToDouble(ratio)
            .min()
            .orElse(NONE);
    boolean attained = !(far < near - 1e-11);
    Metamorphosis change = new Metamorphosis(original, seed, !attained);
    DenseProblem changed = change.problem();
    for (int j = n; j < changed.n; j++) {
      changed.costs[j] = 0;
      changed.hessian[j][j] = 0;
    }
    double unit = unit();
    Problem top = changed.build().toBuilder().constant(r * change.factor()).build();
    try (Solver solver = new Solver(SETTINGS)) {
      Solution found = solver.solve(new FractionalProblem(top, change.restate(d, unit), unit * d0));
      double[] x = change.restore(found.x());
      boolean endless = far < near - 1e-2;
      if (defined && !attained && !endless) {
        return new Result(
            found.status() != Status.INACCURATE
                ? Grade.FALSE
                : found.message().contains("not attained") ? Grade.PROVEN : Grade.UNPROVEN,
            found.toString());
      }
      boolean right =
          defined
              && endsAs(endless ? -NONE : near, found.status())
              && (found.status() != Status.OPTIMAL
                  || (isFeasible(original, x) && isClose(ratio.applyAsDouble(x), near, 1e-7)));
      return result(found.status(), right, found + "; the minimum is " + near);
    } catch (SolverException refusal) {
      return new Result(defined ? Grade.FALSE : Grade.PROVEN, refusal.toString());
    }
  }

  private Result path() {
    bound(original, 4, random.nextDouble());
    double[] costRates = whole(original.n);
    double[] rowRates = random.nextInt(3) == 0 ? whole(original.m) : new double[original.m];
    IntFunction<DenseProblem> at =
        t -> {
          DenseProblem moved = original.widened(0, 0);
          Vectors.addScaled(moved.n, t, costRates, 0, moved.costs, 0);
          Stream.of(moved.lower, moved.upper)
              .forEach(limits -> Vectors.addScaled(moved.m, t, rowRates, 0, limits, moved.n));
          return moved;
        };
    // A huge limit that moves would bind in the end, and is then known only to its rounding.
    Metamorphosis change =
        new Metamorphosis(
            original,
            seed,
            Vectors.maxAbs(rowRates) > 0
                || IntStream.of(0, 1, 3, 10, 1000)
                    .anyMatch(t -> ExactQp.minimum(at.apply(t)) == -NONE));
    Direction direction =
        Direction.none()
            .withCosts(change.restate(costRates, change.factor()))
            .withRowLimits(change.restateRows(rowRates), change.restateRows(rowRates));
    try (Solver solver = new Solver(SETTINGS)) {
      SolutionPath path = solver.trace(change.problem().build(), direction);
      boolean right = endsAs(ExactQp.minimum(original), path.status());
      for (int t : path.status() == Status.OPTIMAL ? new int[] {0, 1, 3, 10} : new int[0]) {
        DenseProblem moved = at.apply(t);
        double minimum = ExactQp.minimum(moved);
        double last = path.breakpoints().get(path.breakpoints().size() - 1).parameter();
        if (t <= last || path.end() == PathEnd.RAY) {
          double[] x = change.restore(path.at(t).x());
          right &=
              isFeasible(moved, x)
                  && isClose(moved.objective(x), minimum, 1e-7)
                  && Double.isFinite(minimum);
        } else if (t > last + 1e-9) {
          right &= minimum == NONE || (minimum == -NONE && path.end() == PathEnd.UNBOUNDED);
        }
      }
      return result(
          path.status(), right, path.status() + " to " + path.end() + " " + path.message());
    }
  }

  /** A semidefinite matrix with a skew part, so that every feasible problem has a solution. */
  private Result complementarity() {
    int n = original.n;
    DenseProblem limits = new DenseProblem(n, n);
    double[] skew = whole(n);
    for (int i = 0; i < n; i++) {
      int row = i;
      Arrays.setAll(limits.rows[i], j -> original.hessian[row][j] + skew[row] - skew[j]);
      limits.lower[i] = 0;
      limits.lower[n + i] = -original.costs[i];
    }
    boolean solvable = ExactQp.minimum(limits) == 0;
    DenseProblem changed = limits.widened(1, 1);
    changed.rows[n][n] = 1;
    changed.lower[2 * n + 1] = Math.pow(10, random.nextInt(13));
    double[] units = changed.rescale(DoubleStream.generate(this::unit).limit(2L * n + 2).toArray());

    LcpSolution found =
        new Lcp(
                Matrix.dense(changed.rows),
                Arrays.stream(changed.lower).skip(n + 1).map(limit -> -limit).toArray())
            .solve();
    double[] z = IntStream.range(0, n).mapToDouble(j -> found.z()[j] * units[j]).toArray();
    double products =
        IntStream.range(0, n)
            .mapToDouble(
                i -> Math.abs(Math.min(z[i], limits.valueOf(n + i, z) + original.costs[i])))
            .sum();
    return switch (found.outcome()) {
      case SOLVED -> result(Status.OPTIMAL, solvable && products <= 1e-7, found);
      case INFEASIBLE -> result(Status.INFEASIBLE, !solvable, found);
      default -> result(Status.INACCURATE, true, found);
    };
  }

  private Result oracle() {
    bound(original, 4, 1);
    if (ExactQp.minimum(original) == NONE) {
      Arrays.fill(original.lower, original.n, original.lower.length, -NONE);
      Arrays.fill(original.upper, original.n, original.upper.length, NONE);
    }
    Metamorphosis change = new Metamorphosis(original, seed, false);
    DenseProblem changed = change.problem();
    for (int j = original.n; j < changed.n; j++) {
      changed.upper[j] = Math.min(changed.upper[j], 1e13);
      changed.hessian[j][j] = 0;
    }
    FrankWolfe.Result found =
        new FrankWolfe(SETTINGS)
            .minimizeConvex(
                (x, product) ->
                    Arrays.setAll(product, j -> DenseProblem.dot(changed.hessian[j], x)),
                changed.costs,
                FrankWolfe.Oracle.of(changed.build()));
    double[] x = change.restore(found.x());
    return result(
        found.status(),
        isFeasible(original, x) && isClose(original.objective(x), ExactQp.minimum(original), 1e-6),
        found);
  }
}
