package io.qpivot.smooth;

import io.qpivot.Settings;
import io.qpivot.Solver;
import io.qpivot.SolverException;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.linalg.dense.StoppableKernels;
import io.qpivot.internal.nonlinear.Methods;
import io.qpivot.internal.nonlinear.metric.AffineScaling;
import io.qpivot.internal.nonlinear.metric.Barrier;
import io.qpivot.internal.nonlinear.metric.Bfgs;
import io.qpivot.internal.nonlinear.metric.DampedNewton;
import io.qpivot.internal.nonlinear.metric.Gradient;
import io.qpivot.internal.nonlinear.metric.Metric;
import io.qpivot.internal.nonlinear.metric.Newton;
import io.qpivot.internal.nonlinear.metric.Scheme;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.nonlinear.sqp.Sqp;
import io.qpivot.internal.support.Access;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Controls;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Stopped;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelUnavailableException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Solves smooth problems, and checks points that came from elsewhere. It is immutable, and threads
 * may share it. Of its settings it uses all but the method and those of nonconvex quadratic
 * programs; the limits cover a whole solve.
 */
public final class SmoothSolver {
  private final Settings settings;

  /** Creates a solver with the default settings. */
  public SmoothSolver() {
    this(Settings.defaults());
  }

  /** Creates a solver. */
  public SmoothSolver(Settings settings) {
    this.settings = settings;
  }

  /** Solves one problem with the default settings. */
  public static SmoothSolution solveOnce(SmoothProblem problem) {
    return new SmoothSolver().solve(problem);
  }

  /** Solves by the method of the problem's class. */
  public SmoothSolution solve(SmoothProblem problem) {
    return solve(problem, SmoothMethod.AUTO, LineSearch.AUTO);
  }

  /**
   * Solves by a method. Only the variable-metric methods use the search.
   *
   * @throws SolverException if a function is not finite at the start, the method does not suit the
   *     problem, or the heap is too small
   */
  public SmoothSolution solve(SmoothProblem problem, SmoothMethod method, LineSearch search) {
    Objects.requireNonNull(method, "method");
    Objects.requireNonNull(search, "search");
    return inWorkshop(workshop -> dispatch(problem, method, search, workshop));
  }

  private static SmoothSolution dispatch(
      SmoothProblem problem, SmoothMethod asked, LineSearch search, Workshop workshop) {
    Methods methods =
        new Methods(problem.program, problem.start, problem.variableNames(), workshop);
    boolean auto = asked == SmoothMethod.AUTO;
    SmoothMethod method = auto ? SmoothMethod.SQP : asked;
    Methods.Answer answer = methods.crossedLimits();
    if (answer == null && (auto || asked == SmoothMethod.ENTROPY)) {
      method = SmoothMethod.ENTROPY;
      answer = methods.entropy(!auto);
    }
    if (answer == null && (auto || asked == SmoothMethod.GEOMETRIC)) {
      method = SmoothMethod.GEOMETRIC;
      answer = methods.geometric(!auto);
    }
    if (answer == null) {
      boolean equations = DampedNewton.suits(problem.program);
      method = !auto ? asked : equations ? SmoothMethod.NEWTON : SmoothMethod.SQP;
      answer = methods.local(localMethod(method, search, equations, workshop));
    }
    return new SmoothSolution(problem.program, answer, method, workshop);
  }

  private static BiFunction<Point, Gauge, Ending> localMethod(
      SmoothMethod method, LineSearch search, boolean equations, Workshop workshop) {
    if (method == SmoothMethod.SQP) {
      return (start, gauge) -> new Sqp(start, gauge, workshop).run(Sqp.MOST_STEPS);
    }
    if (method == SmoothMethod.NEWTON && equations) {
      return (start, gauge) -> new DampedNewton(gauge, workshop).run(start);
    }
    boolean conjugate = method == SmoothMethod.CONJUGATE_GRADIENT;
    boolean exact = search == LineSearch.AUTO ? conjugate : search == LineSearch.EXACT;
    return (start, gauge) -> new Scheme(metricOf(method), exact, gauge, workshop).run(start);
  }

  /** A metric learns in the units of one run, so each run has its own. */
  private static Metric metricOf(SmoothMethod method) {
    return switch (method) {
      case NEWTON -> new Newton();
      case BFGS -> new Bfgs();
      case AFFINE_SCALING -> new AffineScaling();
      case BARRIER -> new Barrier();
      default -> new Gradient(method == SmoothMethod.CONJUGATE_GRADIENT);
    };
  }

  /**
   * Examines a point. The tolerance decides which limits are active and which conditions hold.
   *
   * @throws SolverException if a function is not finite there, or the heap is too small
   */
  public PointCheck check(SmoothProblem problem, double... x) {
    double[] given = problem.checked("point", x);
    Optional<String> fault = problem.program.faultAt(given, problem.variableNames());
    if (fault.isPresent()) {
      throw new SolverException("at this point, " + fault.get());
    }
    return inWorkshop(workshop -> new PointCheck(problem.program, given, workshop));
  }

  private <T> T inWorkshop(Function<Workshop, T> work) {
    Budget budget = Access.borrow(Settings.class, Controls.class).apply(settings).budget();
    Settings inner =
        Settings.defaults()
            .withBackend(settings.backend())
            .withThreads(settings.threads())
            .withCudaThreshold(settings.cudaThreshold())
            .withCancellation(budget::isSpent);
    String backend = settings.backend().name().toLowerCase(Locale.ROOT);
    try (Solver solver = new Solver(inner);
        DenseKernels kernels =
            Backends.open(backend, settings.threads(), settings.cudaThreshold())) {
      StoppableKernels stoppable = new StoppableKernels(kernels);
      stoppable.watch(budget);
      return work.apply(new Workshop(solver, stoppable, budget, settings.tolerance()));
    } catch (Heap.TooLarge tooLarge) {
      throw new SolverException("the problem is too large: " + tooLarge.getMessage());
    } catch (Stopped stopped) {
      throw new SolverException("the check was stopped before it had a verdict");
    } catch (KernelUnavailableException failure) {
      throw new SolverException("the back end failed: " + failure.getMessage());
    }
  }
}
