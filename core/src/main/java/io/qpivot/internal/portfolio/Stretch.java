package io.qpivot.internal.portfolio;

import io.qpivot.PathPoint;
import io.qpivot.SolutionPath;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.result.PathEnd;

/** The frontier as traced from some lambda on; the path's parameter counts from there. */
public record Stretch(Formulation model, double start, SolutionPath path) {
  /** The portfolios of least risk and of greatest return, whose figures may be infinite. */
  public record Ends(Moments least, Moments most) {}

  int size() {
    return path.breakpoints().size();
  }

  Moments corner(int index) {
    PathPoint point = path.breakpoints().get(index);
    return model.moments(start + point.parameter(), point);
  }

  Moments last() {
    return corner(size() - 1);
  }

  public boolean reachesEnd() {
    return path.end() == PathEnd.RAY;
  }

  /** The return per unit of lambda beyond the last corner; 0 if that has the greatest return. */
  public double finalSlope() {
    double slope = reachesEnd() ? Vectors.dot(model.gains, path.ray().orElseThrow()) : 0;
    boolean gains = slope * model.lambdaScale() > Tolerances.RAY_GAINS * model.returnScale;
    return gains && Vectors.maxAbs(weightRates()) * model.lambdaScale() > Tolerances.RAY_MOVES
        ? slope
        : 0;
  }

  /** Each weight's change per unit of lambda along the ray. */
  public double[] weightRates() {
    return model.segments.sums(path.ray().orElseThrow());
  }

  /** Why the path is cut short. */
  Outcome failure() {
    return Outcome.failed(path.status(), path.message(), path.stopReason());
  }

  Optimum atCorner(int index) {
    return optimum(path.breakpoints().get(index));
  }

  public Optimum at(double lambda) {
    double parameter = Math.max(0, lambda - start);
    double last = path.breakpoints().get(size() - 1).parameter();
    return optimum(path.at(reachesEnd() ? parameter : Math.min(parameter, last)));
  }

  private Optimum optimum(PathPoint point) {
    return new Optimum(start + point.parameter(), point.x(), point.rowDuals(), point.boundDuals());
  }

  /** The range from a frontier's first corner to the end of this stretch, which reaches it. */
  public Ends rangeFrom(Stretch bottom) {
    boolean endless = finalSlope() > 0 || path.end() == PathEnd.UNBOUNDED;
    double far = Double.POSITIVE_INFINITY;
    return new Ends(bottom.corner(0), endless ? new Moments(far, far, far) : last());
  }
}
