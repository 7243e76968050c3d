package io.qpivot.internal.nonlinear.sqp;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.nonlinear.optimality.Cleaning;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.NaturalUnits;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.smooth.Reason;
import io.qpivot.internal.verify.smooth.SmoothVerdict;
import io.qpivot.internal.verify.smooth.SmoothVerifier;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Takes a method's ending to the verifier. A stationary point must first stay put under further
 * steps ({@link Drift}), and is then sharpened. Where the verifier has suspects, or the search for
 * feasibility stalled, a better point of the {@link Neighbourhood} takes over.
 */
public final class Finisher {
  private static final int MOST_ESCAPES = 30;
  private final SmoothVerifier verifier;
  private final NaturalUnits units;
  private final Gauge gauge;
  private final Workshop workshop;
  private final Neighbourhood neighbourhood;
  private @Nullable Point better;

  /** The endings and the gauge are in the units, and the verifier's program is the original. */
  public Finisher(SmoothVerifier verifier, NaturalUnits units, Gauge gauge, Workshop workshop) {
    this.verifier = verifier;
    this.units = units;
    this.gauge = gauge;
    this.workshop = workshop;
    neighbourhood = new Neighbourhood(gauge, workshop, new Random(1));
  }

  /** Solves an auxiliary program by SQP, in its own units and at most this many steps. */
  public static SmoothVerdict minimise(Point start, Gauge gauge, Workshop workshop, int mostSteps) {
    SmoothVerifier verifier = SmoothVerifier.of(start.program(), workshop.tolerance(), workshop);
    return new Finisher(verifier, NaturalUnits.unchanged(start.program()), gauge, workshop)
        .finish(new Sqp(start, gauge, workshop).run(mostSteps));
  }

  /** The verdict on an ending, or on the better one that restarts lead to. */
  public SmoothVerdict finish(Ending first) {
    SmoothVerdict verdict = examine(first);
    for (int escapes = 0; better != null && escapes < MOST_ESCAPES; escapes++) {
      verdict = examine(new Sqp(better, gauge, workshop).run(Sqp.MOST_STEPS));
    }
    return workshop.end(verdict);
  }

  /** Leaves in {@link #better} the point to go on from, if there is one. */
  private SmoothVerdict examine(Ending ending) {
    better = null;
    Candidate candidate = ending.candidate();
    try {
      workshop.budget().poll();
      if (candidate.point().hasDiverged()) {
        return doubt(candidate, Reason.DIVERGED);
      }
      if (!workshop.accepts(candidate) && !isHeldUpByRounding(ending)) {
        return doubt(candidate, whyFailed(candidate, ending.reason()));
      }
      Drift drift = Drift.from(candidate, gauge, workshop);
      if (drift.isEndless()) {
        return doubt(candidate, Reason.NOT_ATTAINED);
      }
      candidate = drift.end();
      Candidate exact = new Sqp(candidate.point(), gauge, workshop).sharpen(candidate);
      return exact == null ? doubt(candidate, Reason.UNMET) : certify(exact);
    } catch (Stopped stopped) {
      return doubt(candidate, Reason.STOPPED);
    }
  }

  /** The gauge can ask for more than rounding x allows. */
  private boolean isHeldUpByRounding(Ending ending) {
    return ending.reason() == Reason.STALLED
        && new Cleaning(ending.candidate(), workshop.tolerance()).within(workshop.tolerance())
            != null;
  }

  private Reason whyFailed(Candidate candidate, Reason given) {
    if (candidate.residuals().primal() <= workshop.tolerance() || given == Reason.DIVERGED) {
      return given;
    }
    better = verifier.isConvex() ? null : neighbourhood.feasiblePoint(candidate.point());
    return Reason.NOT_FEASIBLE;
  }

  private SmoothVerdict certify(Candidate exact) {
    SmoothVerdict verdict = verifier.certify(units.xOf(exact), units.yOf(exact));
    double[] step = verdict.stepLeft();
    if (step != null) {
      Point ahead = exact.point().moved(1, units.scaled(step));
      better = ahead.isFinite() && !ahead.hasDiverged() ? ahead : null;
    }
    if (verdict.suspects().isEmpty()) {
      return verdict;
    }
    better =
        neighbourhood.betterPoint(exact, verdict.suspects().stream().map(units::scaled).toList());
    if (better != null) {
      return verdict.doubtedBecause(Reason.BETTER_NEARBY);
    }
    return neighbourhood.isPlateau(exact.point())
        ? verdict.doubtedBecause(Reason.PLATEAU)
        : verdict;
  }

  private SmoothVerdict doubt(Candidate candidate, Reason reason) {
    return verifier.doubt(units.xOf(candidate), units.yOf(candidate), reason);
  }
}
