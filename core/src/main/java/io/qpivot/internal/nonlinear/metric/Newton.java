package io.qpivot.internal.nonlinear.metric;

import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.nonlinear.sqp.Convexifier;
import io.qpivot.internal.nonlinear.sqp.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** G is the Lagrangian's Hessian, made positive definite: Newton and projected Newton. */
public final class Newton implements Metric {
  private @Nullable Step last;

  @Override
  public @Nullable Step direction(Surface surface) {
    Step known = last == null ? new Gradient(false).direction(surface) : last;
    if (known != null && known.y().length > 0) {
      // The last point's multipliers lag behind, and a first pass brings them up to date.
      known = stepWith(known, surface);
    }
    last = known == null ? null : stepWith(known, surface);
    return last;
  }

  private static @Nullable Step stepWith(Step known, Surface surface) {
    double[] z = known.z().clone();
    Point point = surface.point();
    Arrays.setAll(z, j -> point.x()[j] == point.program().boundOf(j, z[j]) ? z[j] : 0);
    Convexifier hessian = new Convexifier(point, surface.held(known), z, surface.workshop());
    return surface.project(hessian.model(0, true));
  }
}
