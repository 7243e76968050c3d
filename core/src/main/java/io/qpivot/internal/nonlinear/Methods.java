package io.qpivot.internal.nonlinear;

import io.qpivot.SolverException;
import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.EntropyProgram;
import io.qpivot.internal.calculus.Epigraph;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.calculus.geometric.GeometricProgram;
import io.qpivot.internal.nonlinear.entropy.EntropyDual;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.NaturalUnits;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.nonlinear.sqp.Finisher;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.smooth.Reason;
import io.qpivot.internal.verify.smooth.SmoothVerdict;
import io.qpivot.internal.verify.smooth.SmoothVerifier;
import io.qpivot.result.Status;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Runs the methods on one program, and takes their endings to the verifier. */
public record Methods(Program program, double[] start, List<String> names, Workshop workshop) {
  /** Past this, the logarithms are drifting toward an optimum at 0 or infinity. */
  private static final int MOST_GEOMETRIC_STEPS = 400;

  /**
   * A verdict, whose candidate may have more variables and rows, and what is known of the problem.
   */
  public record Answer(
      SmoothVerdict verdict, boolean convex, GeometricProgram.@Nullable Dual dual) {}

  /** Null unless a lower limit lies above its upper one. */
  public @Nullable Answer crossedLimits() {
    return program.hasCrossedLimits() ? conflict() : null;
  }

  /** Null if the program is of another kind, or overflows, unless the user insists. */
  public @Nullable Answer entropy(boolean insist) {
    EntropyProgram entropy = EntropyProgram.of(program);
    if (entropy == null) {
      return refuse(
          insist,
          "the method entropy needs linear rows, and an objective that is linear but for a term x*log(x) in every variable");
    }
    Candidate last = new EntropyDual(entropy, workshop).run();
    if (last == null) {
      return refuse(insist, "the costs of this entropy program overflow its dual");
    }
    SmoothVerdict verdict =
        SmoothVerifier.of(entropy, workshop.tolerance(), workshop)
            .certify(last.point().x(), last.y());
    return new Answer(
        workshop.end(
            verdict.isConclusive() ? verdict : verdict.doubtedBecause(Reason.DUAL_STALLED)),
        true,
        null);
  }

  /** Null in the same way. An optimum with a variable at 0 is out of reach in logarithms. */
  public @Nullable Answer geometric(boolean insist) {
    GeometricProgram geometric = GeometricProgram.of(program);
    if (geometric == null) {
      return refuse(
          insist,
          "the method geometric needs positive variables, a posynomial to minimise or a monomial to maximise, and posynomials below monomials");
    }
    Program logarithmic = geometric.logarithmic();
    Point ones = Point.of(logarithmic, logarithmic.clip(new double[start.length]));
    SmoothVerdict inLogs =
        Finisher.minimise(ones, Gauge.around(ones), workshop, MOST_GEOMETRIC_STEPS);
    Point point = geometric.pointOf(inLogs.candidate());
    SmoothVerdict verdict =
        inLogs.status() == Status.INACCURATE || !point.isFinite()
            ? null
            : workshop.end(
                SmoothVerifier.of(geometric, workshop.tolerance(), workshop)
                    .certify(point.x(), geometric.multipliersOf(inLogs.candidate())));
    return verdict == null || verdict.status() == Status.INACCURATE
        ? refuse(
            insist,
            "this geometric program has no optimum in reach where every variable is positive")
        : new Answer(verdict, true, geometric.dualOf(inLogs.candidate()));
  }

  private static @Nullable Answer refuse(boolean insist, String reason) {
    if (insist) {
      throw new SolverException(reason + "; use the method sqp");
    }
    return null;
  }

  /**
   * Runs a method on the program without its kinks: in the units that it suggests, and failing that
   * in its own.
   */
  public Answer local(BiFunction<Point, Gauge, Ending> method) {
    Epigraph epigraph = Epigraph.of(program);
    Program smooth = epigraph.program();
    SmoothVerifier verifier = SmoothVerifier.of(smooth, workshop.tolerance(), workshop);
    Start from = new Start(epigraph, start);
    NaturalUnits suggested = NaturalUnits.suggested(smooth, from.hints());
    SmoothVerdict first = null;
    for (NaturalUnits units :
        suggested.program() == smooth
            ? List.of(suggested)
            : List.of(suggested, NaturalUnits.unchanged(smooth))) {
      Point point = from.in(units);
      if (point.isFinite()) {
        if (workshop.budget().isTracing() && units.program() != smooth) {
          workshop
              .budget()
              .trace(
                  "the terms are rescaled, and x is in units of "
                      + TraceText.vector(units.variables()));
        }
        SmoothVerdict verdict = run(method, point, units, smooth, verifier);
        if (verdict.status() != Status.INACCURATE) {
          return new Answer(verdict, verifier.isConvex(), null);
        }
        first = Objects.requireNonNullElse(first, verdict);
      }
    }
    if (first == null) {
      throw new SolverException(
          "at the start, "
              + program.faultAt(start, names).orElse("a function overflows")
              + "; give a start inside its domain");
    }
    return new Answer(first, verifier.isConvex(), null);
  }

  /** A variable that ends far above its unit would drown the others, so the units then follow. */
  private SmoothVerdict run(
      BiFunction<Point, Gauge, Ending> method,
      Point from,
      NaturalUnits units,
      Program smooth,
      SmoothVerifier verifier) {
    Gauge gauge = Gauge.around(from);
    Ending ending = method.apply(from, gauge);
    Candidate end = ending.candidate();
    if (ending.reason() != Reason.STOPPED && NaturalUnits.isOutgrown(end.point())) {
      NaturalUnits grown = NaturalUnits.suggested(smooth, units.sizesAt(end));
      Point again = Point.of(grown.program(), grown.scaled(units.xOf(end)));
      if (again.isFinite()) {
        Gauge there = Gauge.around(again);
        return new Finisher(verifier, grown, there, workshop).finish(method.apply(again, there));
      }
    }
    return new Finisher(verifier, units, gauge, workshop).finish(ending);
  }

  /** The answer, or a proof of infeasibility if it has no feasible point and there is a proof. */
  public Answer orConflict(Answer answer) {
    boolean doubtful =
        answer.verdict.status() == Status.INACCURATE
            && answer.verdict.candidate().residuals().primal() > workshop.tolerance();
    return Objects.requireNonNullElse(doubtful ? conflict() : null, answer);
  }

  private @Nullable Answer conflict() {
    SmoothVerifier verifier = SmoothVerifier.of(program, workshop.tolerance(), workshop);
    SmoothVerdict verdict = verifier.conflict(start);
    return verdict == null ? null : new Answer(verdict, verifier.isConvex(), null);
  }
}
