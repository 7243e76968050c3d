package io.qpivot.internal.nonlinear;

import io.qpivot.SolverException;
import io.qpivot.internal.calculus.Affine;
import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.EntropyProgram;
import io.qpivot.internal.calculus.Epigraph;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.calculus.geometric.GeometricProgram;
import io.qpivot.internal.nonlinear.entropy.EntropyDual;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.nonlinear.sqp.Finisher;
import io.qpivot.internal.verify.smooth.Reason;
import io.qpivot.internal.verify.smooth.SmoothVerdict;
import io.qpivot.internal.verify.smooth.SmoothVerifier;
import io.qpivot.result.Status;
import java.util.List;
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
    boolean apart = verdict.candidate().residuals().primal() > workshop.tolerance();
    Answer conflict = apart ? conflict() : null;
    return conflict != null
        ? conflict
        : new Answer(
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

  /** Runs a local method, unless the linear rows and the bounds conflict. */
  public Answer local(BiFunction<Point, Gauge, Ending> method) {
    Answer conflict = violatesALinearRow() ? conflict() : null;
    if (conflict != null) {
      return conflict;
    }
    Epigraph epigraph = Epigraph.of(program);
    SmoothVerifier verifier = SmoothVerifier.of(epigraph.program(), workshop.tolerance(), workshop);
    SmoothVerdict verdict =
        new LocalRuns(new Start(epigraph, start), verifier, method, workshop).verdict();
    if (verdict == null) {
      throw new SolverException(
          "at the start, "
              + program.faultAt(start, names).orElse("a function overflows")
              + "; give a start inside its domain");
    }
    return new Answer(verdict, verifier.isConvex(), null);
  }

  private boolean violatesALinearRow() {
    return program.rows().stream()
        .anyMatch(
            row ->
                row.body() instanceof Affine linear && row.violation(linear.at(start).value()) > 0);
  }

  private @Nullable Answer conflict() {
    SmoothVerdict verdict = SmoothVerifier.conflict(program, start, workshop.tolerance(), workshop);
    return verdict == null
        ? null
        : new Answer(
            verdict, SmoothVerifier.of(program, workshop.tolerance(), workshop).isConvex(), null);
  }
}
