package io.qpivot.smooth;

import io.qpivot.SolverException;
import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.nonlinear.calculus.Affine;
import io.qpivot.internal.nonlinear.calculus.Epigraph;
import io.qpivot.internal.nonlinear.calculus.Program;
import io.qpivot.internal.nonlinear.entropy.EntropyDual;
import io.qpivot.internal.nonlinear.entropy.EntropyProgram;
import io.qpivot.internal.nonlinear.geometric.GeometricProgram;
import io.qpivot.internal.nonlinear.metric.AffineScaling;
import io.qpivot.internal.nonlinear.metric.Barrier;
import io.qpivot.internal.nonlinear.metric.Bfgs;
import io.qpivot.internal.nonlinear.metric.DampedNewton;
import io.qpivot.internal.nonlinear.metric.Gradient;
import io.qpivot.internal.nonlinear.metric.Metric;
import io.qpivot.internal.nonlinear.metric.Newton;
import io.qpivot.internal.nonlinear.metric.Scheme;
import io.qpivot.internal.nonlinear.metric.Search;
import io.qpivot.internal.nonlinear.optimality.Candidate;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Finding;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Point;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.nonlinear.sqp.Judge;
import io.qpivot.internal.nonlinear.sqp.Sqp;
import io.qpivot.model.Problem;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One smooth solve: chooses the method, runs it, and has its ending judged. */
final class Dispatch {
  /** Past this, the logarithms are drifting toward an optimum at 0 or infinity. */
  private static final int MOST_GEOMETRIC_STEPS = 400;

  private final SmoothProblem problem;
  private final Program program;
  private final Workshop workshop;

  Dispatch(SmoothProblem problem, Workshop workshop) {
    this.problem = problem;
    this.workshop = workshop;
    program = problem.program;
  }

  SmoothSolution.Result solve(SmoothMethod method, LineSearch search) {
    boolean auto = method == SmoothMethod.AUTO;
    SmoothSolution.Result result =
        hasCrossedLimits() ? provenInfeasible(auto ? SmoothMethod.SQP : method) : null;
    if (result == null && (auto || method == SmoothMethod.ENTROPY)) {
      result = entropy(!auto);
    }
    if (result == null && (auto || method == SmoothMethod.GEOMETRIC)) {
      result = geometric(!auto);
    }
    if (result == null) {
      boolean equations = auto && DampedNewton.suits(program);
      result = local(equations ? SmoothMethod.NEWTON : auto ? SmoothMethod.SQP : method, search);
    }
    Finding finding = result.finding();
    boolean doubtful =
        finding.status() == Status.INACCURATE
            && finding.candidate().residuals().primal() > workshop.tolerance();
    return Objects.requireNonNullElse(doubtful ? provenInfeasible(result.method()) : null, result);
  }

  private boolean hasCrossedLimits() {
    return program.rows().stream().anyMatch(row -> row.lower() > row.upper())
        || IntStream.range(0, program.variableCount())
            .anyMatch(j -> program.lower()[j] > program.upper()[j]);
  }

  /** Null if the program is of another kind, or overflows, unless the user insists. */
  private SmoothSolution.@Nullable Result entropy(boolean insist) {
    EntropyProgram entropy = EntropyProgram.of(program);
    Candidate candidate = entropy == null ? null : new EntropyDual(entropy, workshop).run();
    if (candidate != null) {
      return proven(
          candidate,
          SmoothMethod.ENTROPY,
          null,
          Ending.STALLED + "; the rows may leave no positive x");
    }
    return refuse(
        insist,
        entropy != null
            ? "the costs of this entropy program overflow its dual"
            : "the method entropy needs linear rows, and an objective that is linear but for a term x*log(x) in every variable");
  }

  /** An optimum with a variable at 0 is out of reach in logarithms, so auto falls back on SQP. */
  private SmoothSolution.@Nullable Result geometric(boolean insist) {
    GeometricProgram geometric = GeometricProgram.of(program);
    if (geometric == null) {
      return refuse(
          insist,
          "the method geometric needs positive variables, a posynomial to minimise or a monomial to maximise, and posynomials below monomials");
    }
    Program logarithmic = geometric.logarithmic();
    Point start = Point.of(logarithmic, logarithmic.clip(new double[program.variableCount()]));
    Gauge gauge = new Gauge(start);
    Finding inLogs =
        new Judge(gauge, workshop, true)
            .judge(new Sqp(start, gauge, workshop).run(MOST_GEOMETRIC_STEPS));
    Point point = geometric.pointOf(inLogs.candidate());
    if (inLogs.status() != Status.INACCURATE && point.isFinite()) {
      Candidate candidate =
          new Gauge(point).measure(point, geometric.multipliersOf(inLogs.candidate()));
      return proven(
          candidate, SmoothMethod.GEOMETRIC, geometric.dualOf(inLogs.candidate()), Ending.STALLED);
    }
    return refuse(
        insist, "this geometric program has no optimum in reach where every variable is positive");
  }

  private static SmoothSolution.@Nullable Result refuse(boolean insist, String reason) {
    if (insist) {
      throw new SolverException(reason + "; use the method sqp");
    }
    return null;
  }

  /** The result in a class where the first-order conditions prove a global optimum. */
  private SmoothSolution.Result proven(
      Candidate candidate,
      SmoothMethod method,
      GeometricProgram.@Nullable Dual dual,
      String failure) {
    StopReason stop = workshop.budget().stopReason();
    Finding finding;
    if (stop != null) {
      finding = new Finding(Status.LIMIT_REACHED, stop.message(), candidate);
    } else if (candidate.meets(workshop.tolerance())) {
      finding = new Finding(Status.OPTIMAL, "", candidate);
    } else {
      finding = new Finding(Status.INACCURATE, failure, candidate);
    }
    return new SmoothSolution.Result(
        finding, new Gauge(candidate.point()), method, true, dual, null);
  }

  private SmoothSolution.Result local(SmoothMethod method, LineSearch search) {
    Optional<String> fault = program.faultAt(problem.start, problem.variableNames());
    if (fault.isPresent()) {
      throw new SolverException(
          "at the start, " + fault.get() + "; give a start inside its domain");
    }
    Epigraph epigraph = Epigraph.of(program);
    Point start = Point.of(epigraph.program(), epigraph.lift(problem.start));
    Gauge gauge = new Gauge(start);
    boolean convex = epigraph.program().isConvex();
    Finding finding = new Judge(gauge, workshop, convex).judge(run(method, search, start, gauge));
    return new SmoothSolution.Result(
        new Finding(finding.status(), finding.message(), finding.candidate().restrictedTo(program)),
        new Gauge(Point.of(program, problem.start)),
        method,
        convex,
        null,
        null);
  }

  private Ending run(SmoothMethod method, LineSearch search, Point start, Gauge gauge) {
    if (method == SmoothMethod.SQP) {
      return new Sqp(start, gauge, workshop).run(Sqp.MOST_STEPS);
    }
    if (method == SmoothMethod.NEWTON && DampedNewton.suits(program)) {
      return new DampedNewton(gauge, workshop).run(start);
    }
    boolean exact =
        search == LineSearch.AUTO
            ? method == SmoothMethod.CONJUGATE_GRADIENT
            : search == LineSearch.EXACT;
    return new Scheme(metricOf(method), exact ? Search.EXACT : Search.ARMIJO, gauge, workshop)
        .run(start);
  }

  private static Metric metricOf(SmoothMethod method) {
    return switch (method) {
      case NEWTON -> new Newton();
      case BFGS -> new Bfgs();
      case AFFINE_SCALING -> new AffineScaling();
      case BARRIER -> new Barrier();
      default -> new Gradient(method == SmoothMethod.CONJUGATE_GRADIENT);
    };
  }

  /** Null unless the linear rows and the bounds conflict by themselves. */
  private SmoothSolution.@Nullable Result provenInfeasible(SmoothMethod method) {
    int m = program.rows().size();
    int n = program.variableCount();
    MatrixEntries matrix = new MatrixEntries();
    double[] lower = new double[m];
    double[] upper = new double[m];
    for (int i = 0; i < m; i++) {
      Program.Row row = program.rows().get(i);
      if (row.body() instanceof Affine linear) {
        linear.at(problem.start).addAsRow(i, 1, matrix);
        lower[i] = row.lower() - linear.constant();
        upper[i] = row.upper() - linear.constant();
      } else if (row.lower() > row.upper()) {
        lower[i] = row.lower();
        upper[i] = row.upper();
      }
    }
    Problem linear =
        Problem.builder(n)
            .rows(matrix.toMatrix(m, n), lower, upper)
            .bounds(program.lower(), program.upper())
            .build();
    Optional<InfeasibilityCertificate> proof =
        workshop.solver().solve(linear).infeasibilityCertificate();
    if (proof.isEmpty()) {
      return null;
    }
    Point start = Point.of(program, problem.start);
    Gauge gauge = new Gauge(start);
    Finding finding =
        new Finding(
            Status.INFEASIBLE,
            "the linear rows and the bounds conflict",
            gauge.measure(start, new double[m]));
    return new SmoothSolution.Result(finding, gauge, method, program.isConvex(), null, proof.get());
  }
}
