package io.qpivot.internal.portfolio;

import io.qpivot.PathPoint;
import io.qpivot.SolutionPath;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Optimum;
import io.qpivot.internal.mandate.Target;
import io.qpivot.internal.verify.mandate.MandateVerifier;
import io.qpivot.internal.verify.mandate.Ruling;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import java.util.Optional;

/** The frontier as traced from lambda 0 on. */
public record Stretch(Formulation model, SolutionPath path) {
  /** Returns the portfolio that meets a goal, as the verifier rules on it. */
  public Outcome locate(Target goal, double tolerance) {
    MandateVerifier verifier = new MandateVerifier(model.terms, goal, tolerance);
    Ruling ruling;
    try {
      Claim claim = new Aim(model, goal).locate(this);
      ruling = verifier.judge(claim.optimum(), claim.rates(), claim.remark());
    } catch (Unsolved failure) {
      ruling =
          failure.ray == null
              ? failure.ruling
              : verifier.judgeArbitrage(atCorner(0).weights(), failure.ray, Outcome.ARBITRAGE);
    }
    return Outcome.of(model.terms, goal, ruling, this::ends);
  }

  int size() {
    return path.breakpoints().size();
  }

  Moments corner(int index) {
    PathPoint point = path.breakpoints().get(index);
    return model.moments(point);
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
    boolean gains = slope * model.terms.lambdaScale() > Tolerances.RAY_GAINS * model.returnScale;
    return gains && Vectors.maxAbs(weightRates()) * model.terms.lambdaScale() > Tolerances.RAY_MOVES
        ? slope
        : 0;
  }

  /** Each weight's change per unit of lambda along the ray. */
  public double[] weightRates() {
    return model.segments.sums(path.ray().orElseThrow());
  }

  /** The multipliers' change per unit of lambda along the ray. */
  double[] finalDualRates() {
    Optimum corner = atCorner(size() - 1);
    return at(2 * corner.lambda() + model.terms.lambdaScale()).dualRatesSince(corner);
  }

  /** Why the path is cut short. */
  Unsolved failure() {
    return path.start().status() == Status.OPTIMAL
        ? Unsolved.because(path.message(), path.stopReason().orElse(null))
        : Unsolved.of(model, path.start());
  }

  Optimum atCorner(int index) {
    return optimum(path.breakpoints().get(index));
  }

  Optimum at(double lambda) {
    return optimum(path.at(reachesEnd() ? lambda : Math.min(lambda, last().lambda())));
  }

  private Optimum optimum(PathPoint point) {
    return new Optimum(point.parameter(), model.weights(point.x()), point.rowDuals());
  }

  /** The two ends, if the path got that far. */
  public Optional<Ends> ends() {
    if (size() == 0 || path.end() == PathEnd.UNKNOWN) {
      return Optional.empty();
    }
    boolean endless = finalSlope() > 0 || path.end() == PathEnd.UNBOUNDED;
    double far = Double.POSITIVE_INFINITY;
    return Optional.of(new Ends(corner(0), endless ? new Moments(far, far, far) : last()));
  }
}
