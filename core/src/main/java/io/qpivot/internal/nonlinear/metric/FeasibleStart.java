package io.qpivot.internal.nonlinear.metric;

import io.qpivot.expression.Expression;
import io.qpivot.internal.calculus.Affine;
import io.qpivot.internal.calculus.Combination;
import io.qpivot.internal.calculus.Differentiable;
import io.qpivot.internal.calculus.Formula;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.sqp.Finisher;
import io.qpivot.internal.verify.smooth.SmoothVerdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the feasible point, or the strictly interior one, that the scheme starts from. */
final class FeasibleStart {
  private static final int MOST_STEPS = 200;

  private FeasibleStart() {}

  /** The same program with a variable for each inequality, so that only bounds are one-sided. */
  static Point withSlacks(Point point) {
    Program program = point.program();
    int n = program.variableCount();
    int size = n + (int) program.rows().stream().filter(row -> row.lower() < row.upper()).count();
    double[] lower = Arrays.copyOf(program.lower(), size);
    double[] upper = Arrays.copyOf(program.upper(), size);
    double[] x = Arrays.copyOf(point.x(), size);
    List<Program.Row> rows = new ArrayList<>(program.rows());
    for (int i = 0; i < rows.size(); i++) {
      Program.Row row = rows.get(i);
      if (row.lower() < row.upper()) {
        lower[n] = row.lower();
        upper[n] = row.upper();
        x[n] = point.rows().get(i).value();
        Affine slack = new Affine(new int[] {n++}, new double[] {1}, 0);
        Differentiable body =
            new Combination(size, List.of(row.body(), slack), new double[] {1, -1});
        rows.set(i, new Program.Row(row.name(), 0, body, 0));
      }
    }
    Program wider = new Program(program.sign(), program.objective(), rows, lower, upper);
    return Point.of(wider, wider.clip(x));
  }

  /** A feasible point near a given one, found by SQP; null if that fails. */
  static @Nullable Point near(Surface given) {
    Point start = given.point();
    Point point = start;
    // A margin also helps where the nearest point lies on a bound, outside the objective's domain.
    for (double margin :
        given.interior() ? Tolerances.INTERIOR_MARGINS : Tolerances.FEASIBLE_MARGINS) {
      if (isReady(point, given)) {
        return point;
      }
      Program nearest = projection(start, margin);
      Point from = Point.of(nearest, nearest.clip(start.x()));
      if (from.isFinite()) {
        SmoothVerdict ending =
            Finisher.minimise(from, Gauge.around(from), given.workshop(), MOST_STEPS);
        Point found = Point.of(start.program(), ending.candidate().point().x());
        Point exact = given.at(found).restore(found, new double[0]);
        point = exact == null ? start : exact;
      }
    }
    return isReady(point, given) ? point : null;
  }

  private static boolean isReady(Point point, Surface surface) {
    return point.isFinite()
        && surface.gauge().infeasibility(point) <= Tolerances.NEARLY_FEASIBLE
        && surface.isInside(point);
  }

  /** Minimises the distance from the start, with the bounds drawn in by a margin. */
  private static Program projection(Point start, double margin) {
    Program program = start.program();
    double[] lower = program.lower().clone();
    double[] upper = program.upper().clone();
    List<Expression> squares = new ArrayList<>();
    for (int j = 0; j < lower.length; j++) {
      double inset = margin * Math.min(start.unit(j), upper[j] - lower[j]);
      lower[j] += inset;
      upper[j] -= inset;
      Expression offset =
          new Expression.Sum(
              List.of(new Expression.Variable(j), new Expression.Constant(-start.x()[j])));
      squares.add(new Expression.Power(offset, new Expression.Constant(2)));
    }
    return new Program(1, Formula.of(new Expression.Sum(squares)), program.rows(), lower, upper);
  }
}
