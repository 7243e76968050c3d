package io.qpivot.internal.verify;

import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * Judges the end of a search over integer and semi-continuous variables. It checks the point on the
 * original data, and that it is allowed exactly. The bound it takes on trust: that rests on the
 * search, each of whose relaxations was verified on its own.
 */
public final class IntegerVerifier {
  private final Problem problem;
  private final Domains domains;
  private final Units units;
  private final double tolerance;
  private final double gap;
  private final Verifier relaxed;

  public IntegerVerifier(Problem problem, Units units, double tolerance, double gap) {
    this.problem = problem;
    this.units = units;
    this.tolerance = tolerance;
    this.gap = gap;
    domains = new Domains(problem);
    relaxed = verifierOf(problem.relaxed());
  }

  public double gap() {
    return gap;
  }

  /** What a gap at this point is measured against. */
  public double gapSize(Evaluation point) {
    return Math.max(Math.abs(point.objective()), relaxed.gapFloor(point));
  }

  /**
   * Returns OPTIMAL if the point is allowed, best for its own choices, and within the gap of the
   * bound.
   */
  public Verdict judge(Evaluation point, double bound) {
    if (!domains.contain(point.x())) {
      return withoutPoint(point.x(), bound);
    }
    Verifier verifier = verifierOf(domains.chosenBy(point.x()));
    return verifier.judgeBound(
        verifier.judgePoint(point.x(), point.rowDuals(), point.boundDuals()),
        bound,
        "rounding errors or the depth of the search left the gap open");
  }

  /** Judges a search that found no point. An infinite bound says that there is none. */
  public Verdict withoutPoint(double[] x, double bound) {
    Verdict open =
        relaxed.unfinished(x, "the search found no allowed point, and could not rule one out");
    boolean none = bound == (problem.sense() == Sense.MINIMIZE ? 1 : -1) * Double.POSITIVE_INFINITY;
    Verdict verdict =
        none
            ? new Verdict(
                Status.INFEASIBLE,
                "the search ruled out every choice of the integer and semi-continuous variables",
                open.evaluation(),
                null,
                null)
            : open;
    return verdict.withBound(new GlobalBound(bound, GlobalBound.NO_POINT));
  }

  /** Returns UNBOUNDED if an allowed point has an improving ray of the relaxation, else null. */
  public @Nullable Verdict judgeRay(double[] x, double[] ray) {
    return domains.contain(x) ? relaxed.judgeRay(x, ray) : null;
  }

  private Verifier verifierOf(Problem continuous) {
    return new Verifier(continuous, units, tolerance).withGap(gap);
  }
}
