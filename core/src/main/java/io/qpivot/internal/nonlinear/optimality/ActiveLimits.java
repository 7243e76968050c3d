package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.internal.nonlinear.calculus.Program;
import io.qpivot.result.Activity;
import java.util.ArrayList;
import java.util.List;

/** The rows and bounds that a point sits on, or beyond. */
public record ActiveLimits(List<Activity> rows, List<Activity> variables) {
  /** Those of a point that was solved for, at a distance that no tight tolerance shrinks. */
  public static ActiveLimits of(Candidate solved, Gauge gauge, Workshop workshop) {
    return of(solved.point(), gauge, Math.max(Tolerances.ACTIVE_DISTANCE, workshop.tolerance()));
  }

  /** Counts a limit as reached within this relative distance. */
  public static ActiveLimits of(Point point, Gauge gauge, double share) {
    Program program = point.program();
    List<Activity> rows = new ArrayList<>();
    for (int i = 0; i < point.rows().size(); i++) {
      Program.Row row = program.rows().get(i);
      double margin = share * gauge.rowSize(point, i);
      rows.add(activity(row.lower(), point.rows().get(i).value(), row.upper(), margin));
    }
    List<Activity> variables = new ArrayList<>();
    for (int j = 0; j < point.x().length; j++) {
      double margin = share * point.unit(j);
      variables.add(activity(program.lower()[j], point.x()[j], program.upper()[j], margin));
    }
    return new ActiveLimits(List.copyOf(rows), List.copyOf(variables));
  }

  /** Those of a program that has only the first variables and rows. */
  public ActiveLimits restrictedTo(Program program) {
    return new ActiveLimits(
        rows.subList(0, program.rows().size()), variables.subList(0, program.variableCount()));
  }

  private static Activity activity(double lower, double value, double upper, double margin) {
    if (lower == upper) {
      return Activity.FIXED;
    }
    if (Math.min(value - lower, upper - value) > margin) {
      return Activity.BETWEEN;
    }
    return value - lower <= upper - value ? Activity.LOWER : Activity.UPPER;
  }
}
