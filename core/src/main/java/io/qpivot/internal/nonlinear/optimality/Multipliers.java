package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import io.qpivot.result.Activity;
import java.util.List;
import java.util.stream.IntStream;

/** Estimates the multipliers of a point that came without any. */
public final class Multipliers {
  private Multipliers() {}

  /**
   * Fits the gradient by those of the active limits, in least squares, with the signs that a
   * minimum needs. The fit's dual is solved: the projection of the negative gradient on the cone of
   * feasible directions, which is strictly convex even where the gradients are dependent.
   */
  public static double[] estimate(Point point, ActiveLimits active, Workshop workshop) {
    int n = point.x().length;
    int m = point.rows().size();
    MatrixEntries identity = new MatrixEntries();
    IntStream.range(0, n).forEach(j -> identity.add(j, j, 1));
    MatrixEntries jacobian = new MatrixEntries();
    IntStream.range(0, m).forEach(i -> point.rows().get(i).addAsRow(i, 1, jacobian));
    Problem cone =
        Problem.builder(n)
            .hessian(Hessian.of(identity.toMatrix(n, n)))
            .costs(point.gradient())
            .rows(jacobian.toMatrix(m, n), sides(active.rows(), -1), sides(active.rows(), 1))
            .bounds(sides(active.variables(), -1), sides(active.variables(), 1))
            .build();
    return workshop.solver().solve(cone).rowDuals();
  }

  private static double[] sides(List<Activity> activities, int sign) {
    Activity side = sign < 0 ? Activity.LOWER : Activity.UPPER;
    return activities.stream()
        .mapToDouble(at -> at == side || at == Activity.FIXED ? 0 : sign * Double.POSITIVE_INFINITY)
        .toArray();
  }
}
