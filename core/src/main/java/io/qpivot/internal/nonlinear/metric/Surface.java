package io.qpivot.internal.nonlinear.metric;

import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.nonlinear.sqp.Linearisation;
import io.qpivot.internal.nonlinear.sqp.Quadratic;
import io.qpivot.internal.nonlinear.sqp.Step;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The feasible set around a feasible point: its tangent space, and the way back from there. */
public record Surface(Point point, Gauge gauge, Workshop workshop, boolean interior) {
  private static final int MOST_RETURNS = 12;

  Surface at(Point other) {
    return new Surface(other, gauge, workshop, interior);
  }

  /** Under equalities alone this is d = -(I - G^-1 J'(J G^-1 J')^-1 J) G^-1 c. */
  @Nullable Step project(Quadratic model) {
    Linearisation limits = linearise(point);
    for (int i = 0; i < point.rows().size(); i++) {
      Program.Row row = point.program().rows().get(i);
      if (point.violation(i) > 0 || isOn(i, row.lower()) || isOn(i, row.upper())) {
        double value = point.rows().get(i).value();
        limits.setValue(i, value - row.lower() < row.upper() - value ? row.lower() : row.upper());
      }
    }
    return limits.minimise(model, workshop);
  }

  private Linearisation linearise(Point at) {
    Linearisation limits = new Linearisation(at);
    if (interior) {
      limits.dropBounds();
    }
    return limits;
  }

  private boolean isOn(int row, double limit) {
    return Math.abs(point.rows().get(row).value() - limit)
        <= Tolerances.ON_LIMIT * gauge.rowSize(point, row);
  }

  /** A step's multipliers, on the rows that it starts on and stays on. */
  double[] held(Step step) {
    double[] y = step.y().clone();
    Arrays.setAll(y, i -> isOn(i, point.program().rows().get(i).limitOf(y[i])) ? y[i] : 0);
    return y;
  }

  /** Returns to the feasible set by Newton steps of least length; null if they do not get there. */
  @Nullable Point restore(Point trial, double[] held) {
    Point at = trial;
    for (int count = 0; count < MOST_RETURNS && at.isFinite() && isInside(at); count++) {
      Linearisation limits = linearise(at);
      double error = gauge.infeasibility(at);
      for (int i = 0; i < held.length; i++) {
        if (held[i] != 0) {
          double miss = at.program().rows().get(i).limitOf(held[i]) - at.rows().get(i).value();
          limits.hold(i, miss);
          error = Math.max(error, Math.abs(miss) / gauge.rowSize(at, i));
        }
      }
      if (error <= (count < 6 ? Tolerances.EXACTLY_FEASIBLE : Tolerances.NEARLY_FEASIBLE)) {
        return at;
      }
      Quadratic length =
          Quadratic.diagonal(j -> interior ? Math.pow(room(j), -2) : 1, new double[at.x().length]);
      Step back = limits.minimise(length, workshop);
      if (back == null) {
        return null;
      }
      at = at.moved(1, back.d());
    }
    return null;
  }

  boolean isInside(Point at) {
    double[] lower = at.program().lower();
    double[] upper = at.program().upper();
    return !interior
        || IntStream.range(0, lower.length)
            .allMatch(j -> lower[j] == upper[j] || (lower[j] < at.x()[j] && at.x()[j] < upper[j]));
  }

  /** The distance to a variable's nearer bound; its unit if it has none or is fixed. */
  double room(int j) {
    double x = point.x()[j];
    double room = Math.min(x - point.program().lower()[j], point.program().upper()[j] - x);
    return room > 0 && !(point.isUnlimited(j, -1) && point.isUnlimited(j, 1))
        ? Math.max(room, Tolerances.LEAST_SCALE)
        : point.unit(j);
  }

  /** The multiple of a step at which it meets a bound or a linearised row that is not held. */
  double longest(Step step, double[] held) {
    Program program = point.program();
    double longest = Double.POSITIVE_INFINITY;
    for (int j = 0; j < step.d().length; j++) {
      double rate = step.d()[j];
      if (rate != 0 && program.lower()[j] < program.upper()[j]) {
        longest = Math.min(longest, (program.boundOf(j, -rate) - point.x()[j]) / rate);
      }
    }
    for (int i = 0; i < held.length; i++) {
      Program.Row row = program.rows().get(i);
      double rate = point.rows().get(i).along(step.d());
      if (rate != 0 && held[i] == 0 && row.lower() < row.upper()) {
        longest = Math.min(longest, (row.limitOf(-rate) - point.rows().get(i).value()) / rate);
      }
    }
    return interior ? longest : Math.max(1, longest);
  }
}
