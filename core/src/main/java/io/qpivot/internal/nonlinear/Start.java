package io.qpivot.internal.nonlinear;

import io.qpivot.expression.Model;
import io.qpivot.internal.calculus.Epigraph;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.nonlinear.optimality.NaturalUnits;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where a local method begins, given the start x of the program that has the kinks. */
record Start(Epigraph epigraph, double[] x) {
  private static final double NUDGE = 1e-2;
  private static final int MOST_NUDGES = 8;

  /** The entries that say something about their variables' sizes; the others are 0. */
  double[] hints() {
    return IntStream.range(0, epigraph.program().variableCount())
        .mapToDouble(j -> j < x.length && !isUsual(j) ? x[j] : 0)
        .toArray();
  }

  /** The start in some units. It is not finite if it lies outside a domain. */
  Point in(NaturalUnits units) {
    Program scaled = units.program();
    Point usual = in(units, j -> usual(scaled, j));
    return usual.isFinite() ? usual : in(units, j -> modest(scaled, j));
  }

  private Point in(NaturalUnits units, IntToDoubleFunction defaults) {
    double[] own = x.clone();
    Arrays.setAll(own, j -> isUsual(j) ? units.variables()[j] * defaults.applyAsDouble(j) : x[j]);
    return offKinks(Point.of(units.program(), units.scaled(epigraph.lift(own))));
  }

  /** Near zero, for where the middle of the bounds overflows. */
  private static double modest(Program program, int j) {
    double nearest = Math.max(program.lower()[j], Math.min(program.upper()[j], 0));
    return Math.max(nearest - 1, Math.min(nearest + 1, usual(program, j)));
  }

  /** Whether an entry is where a variable starts by default, which depends on its unit. */
  private boolean isUsual(int j) {
    return x[j] == usual(epigraph.program(), j);
  }

  private static double usual(Program program, int j) {
    return new Model.Declaration("", program.lower()[j], program.upper()[j]).start();
  }

  /** Moves a little from a point that has values but no slopes, as a norm has none at 0. */
  private static Point offKinks(Point point) {
    boolean hasValues =
        Stream.concat(Stream.of(point.objective()), point.rows().stream())
            .allMatch(jet -> Double.isFinite(jet.value()));
    Random random = new Random(1);
    Point near = point;
    for (int k = 0; k < MOST_NUDGES && hasValues && !near.isFinite(); k++) {
      double[] move = new double[point.x().length];
      Arrays.setAll(
          move, j -> point.unit(j) * (0.5 + random.nextDouble()) * inward(point, j, random));
      near = point.moved(NUDGE, move);
    }
    return near;
  }

  private static int inward(Point point, int j, Random random) {
    double x = point.x()[j];
    return x == point.program().lower()[j]
            || (x < point.program().upper()[j] && random.nextBoolean())
        ? 1
        : -1;
  }
}
