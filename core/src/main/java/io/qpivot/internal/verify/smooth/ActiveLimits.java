package io.qpivot.internal.verify.smooth;

import io.qpivot.internal.calculus.Jet;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.result.Activity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;

/** The rows and bounds that a point sits on, or beyond. */
public record ActiveLimits(List<Activity> rows, List<Activity> variables) {
  /** Those within the tolerance, or a least share, of their own terms. */
  public static ActiveLimits of(Point point, double tolerance) {
    double share = Math.max(Tolerances.ACTIVE_DISTANCE, tolerance);

    Program program = point.program();
    List<Activity> rows = new ArrayList<>();
    for (int i = 0; i < point.rows().size(); i++) {
      Program.Row row = program.rows().get(i);
      Jet jet = point.rows().get(i);
      rows.add(
          activity(
              row.lower(),
              jet.value(),
              row.upper(),
              limit -> FirstOrder.rowShare(jet.value() - limit, jet) <= share));
    }
    List<Activity> variables = new ArrayList<>();
    for (int j = 0; j < point.x().length; j++) {
      double x = point.x()[j];
      variables.add(
          activity(
              program.lower()[j],
              x,
              program.upper()[j],
              bound -> FirstOrder.boundShare(x, bound) <= share));
    }
    return new ActiveLimits(List.copyOf(rows), List.copyOf(variables));
  }

  /** Those of a program that has only the first variables and rows. */
  public ActiveLimits restrictedTo(Program program) {
    return new ActiveLimits(
        rows.subList(0, program.rows().size()), variables.subList(0, program.variableCount()));
  }

  private static Activity activity(
      double lower, double value, double upper, DoublePredicate isNear) {
    if (lower == upper) {
      return Activity.FIXED;
    }
    if (lower < value && value < upper && !isNear.test(lower) && !isNear.test(upper)) {
      return Activity.BETWEEN;
    }
    return value - lower <= upper - value ? Activity.LOWER : Activity.UPPER;
  }
}
