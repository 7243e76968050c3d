package io.qpivot.internal.nonlinear;

import io.qpivot.internal.calculus.Affine;
import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.NaturalUnits;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.nonlinear.sqp.Finisher;
import io.qpivot.internal.nonlinear.sqp.Sqp;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.smooth.Reason;
import io.qpivot.internal.verify.smooth.SmoothVerdict;
import io.qpivot.internal.verify.smooth.SmoothVerifier;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a local method on a program without its kinks. The methods suppose numbers near 1, so they
 * work in the units that the functions suggest, and in others where that guess proves nothing.
 * Every ending is verified on the program itself.
 */
final class LocalRuns {
  /** Newton's steps lower the argument of an exp by about 1 each, and it can be 700. */
  private static final int MOST_FEASIBILITY_STEPS = 800;

  private final Program program;
  private final Start start;
  private final SmoothVerifier verifier;
  private final BiFunction<Point, Gauge, Ending> method;
  private final Workshop workshop;
  private IntPredicate idle = row -> false;
  private boolean outgrown;

  LocalRuns(
      Start start,
      SmoothVerifier verifier,
      BiFunction<Point, Gauge, Ending> method,
      Workshop workshop) {
    program = start.epigraph().program();
    this.start = start;
    this.verifier = verifier;
    this.method = method;
    this.workshop = workshop;
  }

  /** The verdict; null if the start lies outside a domain. */
  @Nullable SmoothVerdict verdict() {
    NaturalUnits suggested = NaturalUnits.suggested(program, start.hints());
    SmoothVerdict first = run(start.in(suggested), suggested);
    if (first != null && (isDoubted(first) || !first.suspects().isEmpty())) {
      first = withoutIdleRows(first, suggested);
    }
    if (suggested.program() == program || (first != null && !isDoubted(first))) {
      return first;
    }
    NaturalUnits own = NaturalUnits.unchanged(program);
    SmoothVerdict last = run(start.in(own), own);
    // A search nearby that found nothing says little in units that may drown what it looks for.
    return first == null || (last != null && !isDoubted(last) && last.suspects().isEmpty())
        ? last
        : first;
  }

  private static boolean isDoubted(SmoothVerdict verdict) {
    return verdict.status() == Status.INACCURATE;
  }

  /**
   * A row that does not bind may have tied large variables to small ones. Without its say, a
   * doubted run starts again, and a claim that rests on a search nearby is searched again.
   */
  private SmoothVerdict withoutIdleRows(SmoothVerdict first, NaturalUnits before) {
    Point end = first.candidate().point();
    // A doubted run may have ended anywhere.
    Point witness = isDoubted(first) ? start.in(NaturalUnits.unchanged(program)) : end;
    idle = row -> end.isFarInside(row) && witness.isFarInside(row);
    NaturalUnits units = NaturalUnits.suggested(program, start.hints(), idle);
    if (IntStream.range(0, program.rows().size()).noneMatch(idle)
        || (units.isLike(before) && !outgrown)) {
      return first;
    }
    SmoothVerdict second =
        run(
            isDoubted(first) ? start.in(units) : Point.of(units.program(), units.scaled(end.x())),
            units);
    return second == null || (isDoubted(first) && isDoubted(second)) ? first : second;
  }

  /**
   * Far from the rows a method can follow the objective away from them, so it gets a second try
   * from a feasible point. Null if the point lies outside a domain.
   */
  private @Nullable SmoothVerdict run(Point from, NaturalUnits units) {
    if (!from.isFinite()) {
      return null;
    }
    traceUnits(units);
    Gauge gauge = Gauge.around(from);
    Ending ending = method.apply(from, gauge);
    Point feasible =
        ending.reason() == Reason.STOPPED || isFeasible(ending.candidate())
            ? null
            : feasiblePoint(from);
    if (feasible != null) {
      gauge = Gauge.around(feasible);
      ending = method.apply(feasible, gauge);
    }
    return finish(ending, units, gauge);
  }

  /**
   * A variable that ends far above its unit would drown the others, so the units then follow it.
   */
  private SmoothVerdict finish(Ending ending, NaturalUnits units, Gauge gauge) {
    Candidate end = ending.candidate();
    if (ending.reason() != Reason.STOPPED && NaturalUnits.isOutgrown(end.point())) {
      NaturalUnits grown = NaturalUnits.suggested(program, units.sizesAt(end), idle);
      Point again = Point.of(grown.program(), grown.scaled(units.xOf(end)));
      if (again.isFinite()) {
        outgrown = true;
        traceUnits(grown);
        Gauge there = Gauge.around(again);
        return new Finisher(verifier, grown, there, workshop).finish(method.apply(again, there));
      }
    }
    return new Finisher(verifier, units, gauge, workshop).finish(ending);
  }

  private boolean isFeasible(Candidate candidate) {
    return candidate.residuals().primal() <= workshop.tolerance();
  }

  /** Where SQP gets to without the objective, if that is feasible and new; or null. */
  private @Nullable Point feasiblePoint(Point from) {
    Program given = from.program();
    if (given.hasConstantObjective()) {
      return null;
    }
    workshop.budget().trace("start again, and meet the rows first");
    Point aimless =
        Point.of(new Program(1, Affine.ZERO, given.rows(), given.lower(), given.upper()), from.x());
    Candidate end =
        new Sqp(aimless, Gauge.around(aimless), workshop).run(MOST_FEASIBILITY_STEPS).candidate();
    Point found = Point.of(given, end.point().x());
    return isFeasible(end) && found.isFinite() && !Arrays.equals(found.x(), from.x())
        ? found
        : null;
  }

  private void traceUnits(NaturalUnits units) {
    if (workshop.budget().isTracing() && units.program() != program) {
      workshop
          .budget()
          .trace(
              "the terms are rescaled, and x is in units of "
                  + TraceText.vector(units.variables()));
    }
  }
}
