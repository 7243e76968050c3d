package io.qpivot.internal.nonlinear;

import io.qpivot.SolverException;
import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.nonlinear.calculus.Affine;
import io.qpivot.internal.nonlinear.calculus.Epigraph;
import io.qpivot.internal.nonlinear.calculus.Program;
import io.qpivot.internal.nonlinear.entropy.EntropyDual;
import io.qpivot.internal.nonlinear.entropy.EntropyProgram;
import io.qpivot.internal.nonlinear.geometric.GeometricProgram;
import io.qpivot.internal.nonlinear.optimality.Candidate;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Point;
import io.qpivot.internal.nonlinear.optimality.Reason;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.nonlinear.sqp.Judge;
import io.qpivot.model.Problem;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Runs the methods on one program, and has their endings judged. */
public record Methods(Program program, double[] start, List<String> names, Workshop workshop) {
  /** Past this, the logarithms are drifting toward an optimum at 0 or infinity. */
  private static final int MOST_GEOMETRIC_STEPS = 400;

  /** What a method found, and what it knew of the problem. */
  public record Answer(
      Ending ending,
      Gauge gauge,
      boolean convex,
      GeometricProgram.@Nullable Dual dual,
      @Nullable InfeasibilityCertificate certificate) {}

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
    Candidate candidate = new EntropyDual(entropy, workshop).run();
    return candidate == null
        ? refuse(insist, "the costs of this entropy program overflow its dual")
        : proven(candidate, null, Reason.DUAL_STALLED);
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
    Ending inLogs =
        new Judge(Gauge.around(ones), workshop, true).minimise(ones, MOST_GEOMETRIC_STEPS);
    Point point = geometric.pointOf(inLogs.candidate());
    if (inLogs.reason().status == Status.INACCURATE || !point.isFinite()) {
      return refuse(
          insist,
          "this geometric program has no optimum in reach where every variable is positive");
    }
    double[] y = geometric.multipliersOf(inLogs.candidate());
    return proven(
        Gauge.around(point).measure(point, y),
        geometric.dualOf(inLogs.candidate()),
        Reason.STALLED);
  }

  private static @Nullable Answer refuse(boolean insist, String reason) {
    if (insist) {
      throw new SolverException(reason + "; use the method sqp");
    }
    return null;
  }

  /** The answer in a class where the first-order conditions prove a global optimum. */
  private Answer proven(Candidate candidate, GeometricProgram.@Nullable Dual dual, Reason failure) {
    Ending ending = workshop.end(candidate, workshop.accepts(candidate) ? Reason.OPTIMAL : failure);
    return new Answer(ending, Gauge.around(candidate.point()), true, dual, null);
  }

  /** Runs a method from the start, on the program without its kinks. */
  public Answer local(BiFunction<Point, Gauge, Ending> method) {
    program.requireFinite(
        start, names, fault -> "at the start, " + fault + "; give a start inside its domain");
    Epigraph epigraph = Epigraph.of(program);
    Point lifted = Point.of(epigraph.program(), epigraph.lift(start));
    Gauge gauge = Gauge.around(lifted);
    boolean convex = epigraph.program().isConvex();
    Ending judged = new Judge(gauge, workshop, convex).judge(method.apply(lifted, gauge));
    Ending ending = new Ending(judged.candidate().restrictedTo(program), judged.reason());
    return new Answer(ending, Gauge.around(Point.of(program, start)), convex, null, null);
  }

  /** The answer, or a proof of infeasibility if it has no feasible point and there is a proof. */
  public Answer orConflict(Answer answer) {
    boolean doubtful =
        answer.ending.reason().status == Status.INACCURATE
            && answer.ending.candidate().residuals().primal() > workshop.tolerance();
    return Objects.requireNonNullElse(doubtful ? conflict() : null, answer);
  }

  /** Null unless the linear rows and the bounds conflict by themselves. */
  private @Nullable Answer conflict() {
    int m = program.rows().size();
    MatrixEntries matrix = new MatrixEntries();
    double[] lower = new double[m];
    double[] upper = new double[m];
    for (int i = 0; i < m; i++) {
      Program.Row row = program.rows().get(i);
      if (row.body() instanceof Affine linear) {
        linear.at(start).addAsRow(i, 1, matrix);
        lower[i] = row.lower() - linear.constant();
        upper[i] = row.upper() - linear.constant();
      } else if (row.lower() > row.upper()) {
        lower[i] = row.lower();
        upper[i] = row.upper();
      }
    }
    Problem linear =
        Problem.builder(start.length)
            .rows(matrix.toMatrix(m, start.length), lower, upper)
            .bounds(program.lower(), program.upper())
            .build();
    Optional<InfeasibilityCertificate> proof =
        workshop.solver().solve(linear).infeasibilityCertificate();
    if (proof.isEmpty()) {
      return null;
    }
    Point point = Point.of(program, start);
    Gauge gauge = Gauge.around(point);
    Ending ending = new Ending(gauge.measure(point, new double[m]), Reason.CONFLICT);
    return new Answer(ending, gauge, program.isConvex(), null, proof.get());
  }
}
