package io.qpivot.portfolio;

import io.qpivot.PathPoint;
import io.qpivot.SolutionPath;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.result.PathEnd;

/** The frontier as traced from some lambda on; the path's parameter counts from there. */
record Stretch(Formulation model, double start, SolutionPath path) {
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

  boolean reachesEnd() {
    return path.end() == PathEnd.RAY;
  }

  /** The return per unit of lambda beyond the last corner; 0 if that has the greatest return. */
  double finalSlope() {
    double slope = reachesEnd() ? Formulation.dot(model.gains, path.ray().orElseThrow()) : 0;
    return slope * model.lambdaScale() > 1e-20 * model.returnScale && movesWeights() ? slope : 0;
  }

  private boolean movesWeights() {
    double[] rates = model.segments.sums(path.ray().orElseThrow());
    return Vectors.maxAbs(rates.length, rates, 0) * model.lambdaScale() > 1e-10;
  }

  Optimum atCorner(int index) {
    return optimum(path.breakpoints().get(index));
  }

  Optimum at(double lambda) {
    double parameter = Math.max(0, lambda - start);
    double last = path.breakpoints().get(size() - 1).parameter();
    return optimum(path.at(reachesEnd() ? parameter : Math.min(parameter, last)));
  }

  private Optimum optimum(PathPoint point) {
    return new Optimum(start + point.parameter(), point.x(), point.rowDuals(), point.boundDuals());
  }

  /** The range from a frontier's first corner to the end of this stretch, which reaches it. */
  AttainableRange rangeFrom(Moments least) {
    boolean endless = finalSlope() > 0 || path.end() == PathEnd.UNBOUNDED;
    return new AttainableRange(
        least.netReturn(),
        endless ? Double.POSITIVE_INFINITY : last().netReturn(),
        least.risk(),
        endless ? Double.POSITIVE_INFINITY : last().risk());
  }
}
