package io.qpivot;

import io.qpivot.expression.Form;
import io.qpivot.internal.convex.WarmState;
import io.qpivot.internal.convex.fit.FitCall;
import io.qpivot.internal.convex.fit.FitSolver;
import io.qpivot.internal.convex.pivot.CornerSink;
import io.qpivot.internal.convex.pivot.RescaledPath;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.linalg.dense.StoppableKernels;
import io.qpivot.internal.prepare.classify.Convexity;
import io.qpivot.internal.prepare.classify.IndefiniteClass;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Access;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Refusal;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.FitProblem;
import io.qpivot.internal.verify.PathEnding;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelUnavailableException;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.Direction;
import io.qpivot.model.FractionalProblem;
import io.qpivot.model.Problem;
import io.qpivot.result.Classification;
import io.qpivot.result.Curvature;
import io.qpivot.result.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves quadratic programs. A solver owns its workspace and belongs to one thread at a time.
 *
 * <p>A problem with the dimensions of the previous one is solved warm, from the previous active
 * set. If it also shares that problem's Hessian and rows, as one made by {@link Problem#toBuilder}
 * with new costs or limits does, the convexity test and the factorisation are reused too. Every
 * answer is verified on its own data, warm or not.
 */
public final class Solver implements AutoCloseable {
  static {
    Access.lend(
        FitCall.class, Solution.class, call -> ((Solver) call.solver()).fit(call.problem()));
  }

  static {
    Access.lend(Solver.class, Convexity.class, solver -> solver.convexity);
  }

  private final Settings settings;
  private final DenseKernels kernels;
  private final Convexity convexity;
  private final StoppableKernels stoppable;
  private final WarmState warm;
  private final FitSolver fits;
  private @Nullable ScaledMatrices lastMatrices;
  private Curvature lastCurvature = Curvature.LINEAR;
  private boolean closed;

  /** Creates a solver with the default settings. */
  public Solver() {
    this(Settings.defaults());
  }

  /**
   * Creates a solver.
   *
   * @throws SolverException if the settings name a back end that cannot start
   */
  public Solver(Settings settings) {
    this.settings = settings;
    String backend = settings.backend().name().toLowerCase(Locale.ROOT);
    try {
      kernels = Backends.open(backend, settings.threads(), settings.cudaThreshold());
    } catch (KernelUnavailableException unavailable) {
      throw new SolverException(
          "the " + backend + " back end cannot start: " + unavailable.getMessage());
    }
    stoppable = new StoppableKernels(kernels);
    warm = new WarmState(stoppable);
    fits = new FitSolver(stoppable);
    convexity = new Convexity(stoppable, settings.convexityTolerance());
  }

  /** Solves one problem with the default settings; see {@link #solve}. */
  public static Solution solveOnce(Problem problem) {
    try (Solver solver = new Solver()) {
      return solver.solve(problem);
    }
  }

  /**
   * Solves a problem. Infeasibility, unboundedness and limits are statuses, not exceptions. Integer
   * and semi-continuous variables are searched for by branch and bound, and each node counts as an
   * iteration.
   *
   * @throws SolverException if the settings do not suit the problem, or it is too large for the
   *     heap
   */
  public Solution solve(Problem problem) {
    return guarded(
        () -> problem.isContinuous() ? solve(problem, settings.startBudget()) : search(problem));
  }

  private Solution search(Problem problem) {
    Settings convex = settings.withNonconvex(Nonconvex.REFUSE);
    return new IntegerSolve(
            (node, budget) -> solve(node, budget, convex), warm, settings.startBudget())
        .solve(problem, settings);
  }

  /**
   * Solves a problem with absolute values. The method of the settings solves each piece, and the
   * limits cover them all. Duals satisfy Px + q + sum c s a = A'y + z, with s a subgradient.
   *
   * @throws SolverException if a piece is refused, or over 20 concave terms have no limit
   */
  public Solution solve(AbsoluteProblem problem) {
    return guarded(() -> new Reformulations(this::solve, settings).solve(problem));
  }

  /**
   * Solves a linear-fractional program. Duals satisfy gradient = A'y + z. An infimum that is not
   * attained is INACCURATE.
   *
   * @throws SolverException if the denominator reaches zero on the feasible set
   */
  public Solution solve(FractionalProblem problem) {
    return guarded(() -> new Reformulations(this::solve, settings).solve(problem));
  }

  /**
   * Solves a model by the methods of its class.
   *
   * @throws SolverException if they refuse it, or its class has none
   */
  public Solution solve(Form form) {
    if (form instanceof Form.General general) {
      throw new SolverException(
          "the model's class is general, because "
              + general.reason()
              + ". io.qpivot.smooth.SmoothSolver solves such models");
    }
    if (form instanceof Form.Absolute absolute) {
      return solve(absolute.problem());
    }
    return form instanceof Form.Fractional fractional
        ? solve(fractional.problem())
        : solve(((Form.Quadratic) form).problem());
  }

  /**
   * Finds the class of a problem without solving it. It is UNKNOWN if an interrupt of the thread
   * ends a long test.
   *
   * @throws SolverException if the problem is too large for the heap
   */
  public Classification classify(Problem problem) {
    return guarded(() -> classify(problem, Budget.unlimited()));
  }

  private Classification classify(Problem problem, Budget budget) {
    stoppable.watch(budget);
    try {
      ScaledProblem scaled =
          new ScaledProblem(problem, new ScaledMatrices(problem), settings.tolerance());
      Curvature curvature =
          withinLimits(convexity.classify(scaled.matrices(), budget, () -> false), scaled, budget);
      return switch (curvature) {
        case LINEAR -> new Classification(curvature, "the Hessian is zero");
        case CONVEX ->
            new Classification(
                curvature, "the Hessian is positive semidefinite, within the convexity tolerance");
        default ->
            IndefiniteClass.of(
                ScaledProblem.indefinite(problem, settings.tolerance()),
                settings.convexityTolerance(),
                budget);
      };
    } catch (Stopped stopped) {
      return new Classification(Curvature.UNKNOWN, "the test of convexity was interrupted");
    }
  }

  /**
   * Solves a convex problem for every parameter from 0 up, while its costs and limits move in a
   * direction (Wolfe's long form). The time and iteration limits cover the whole path.
   *
   * @throws SolverException if the problem is not convex, or too large for the heap
   * @throws IllegalArgumentException if the direction does not have the problem's dimensions
   */
  public SolutionPath trace(Problem problem, Direction direction) {
    return trace(problem, direction, breakpoint -> false);
  }

  /** Like {@link #trace(Problem, Direction)}, up to the first breakpoint that passes a test. */
  public SolutionPath trace(Problem problem, Direction direction, Predicate<PathPoint> isLast) {
    if (!problem.isContinuous()) {
      throw new SolverException("a path needs continuous variables; relax the problem");
    }
    return guarded(() -> follow(problem, direction, isLast));
  }

  private SolutionPath follow(Problem problem, Direction direction, Predicate<PathPoint> isLast) {
    Budget budget = settings.startBudget();
    List<PathPoint> breakpoints = new ArrayList<>();
    Method method = settings.method() == Method.LEMKE ? Method.LEMKE : Method.PIVOT;
    Problem first = direction.applyTo(problem, 0);
    Solution start =
        solve(first, budget, settings.withMethod(method).withNonconvex(Nonconvex.REFUSE));
    PathEnding ending =
        start.status() == Status.OPTIMAL
            ? warm.trace(
                first, direction, budget, sinkInto(breakpoints, problem, direction, isLast))
            : PathEnding.before(start.verdict());
    if (start.status() == Status.OPTIMAL && ending.status() == Status.INACCURATE) {
      List<PathPoint> others = new ArrayList<>();
      PathEnding proven =
          new RescaledPath(first, direction, start.verdict().evaluation(), settings.tolerance())
              .trace(stoppable, budget, sinkInto(others, problem, direction, isLast));
      if (proven != null) {
        return new SolutionPath(start, others, proven, budget);
      }
    }
    return new SolutionPath(start, breakpoints, ending, budget);
  }

  private static CornerSink sinkInto(
      List<PathPoint> breakpoints,
      Problem problem,
      Direction direction,
      Predicate<PathPoint> isLast) {
    return (parameter, corner) -> {
      breakpoints.add(new PathPoint(problem, direction, parameter, corner));
      return !isLast.test(breakpoints.get(breakpoints.size() - 1));
    };
  }

  private Solution fit(FitProblem fit) {
    return guarded(
        () -> {
          Budget budget = settings.startBudget();
          stoppable.watch(budget);
          List<Method> attempts = new ArrayList<>();
          Function<Problem, Verdict> programs =
              program -> {
                Solution guess = solve(program, budget);
                attempts.addAll(guess.attempts());
                return guess.verdict();
              };
          Verdict verdict = fits.solve(fit, programs, settings.tolerance(), budget);
          Method method = attempts.isEmpty() ? Method.PIVOT : attempts.get(attempts.size() - 1);
          Solution.Run run =
              new Solution.Run(
                  Curvature.CONVEX, method, kernels.name(), budget, OptionalDouble.empty());
          return new Solution(fit.limits(), verdict, run, budget);
        });
  }

  /** Runs a task of the API, and turns the engine's failures into the API's. */
  private <T> T guarded(Supplier<T> task) {
    if (closed) {
      throw new IllegalStateException("the solver is closed");
    }
    try {
      return task.get();
    } catch (Refusal refusal) {
      throw new SolverException(String.valueOf(refusal.getMessage()));
    } catch (Heap.TooLarge | KernelUnavailableException failure) {
      lastMatrices = null;
      warm.release();
      String cause =
          failure instanceof Heap.TooLarge ? "the problem is too large: " : "the back end failed: ";
      throw new SolverException(cause + failure.getMessage());
    }
  }

  private Solution solve(Problem problem, Budget budget) {
    return solve(problem, budget, settings);
  }

  private Solution solve(Problem problem, Budget budget, Settings chosen) {
    Method method = chosen.method();
    stoppable.watch(budget);
    ScaledMatrices known = lastMatrices;
    ScaledMatrices matrices =
        known != null && known.belongTo(problem)
            ? known
            : new ScaledMatrices(problem, kernels, known);
    ScaledProblem scaled = new ScaledProblem(problem, matrices, settings.tolerance());
    Curvature curvature;
    try {
      if (known == null || !known.hasHessianOf(problem)) {
        lastCurvature =
            convexity.classify(matrices, budget, () -> warm.pivoting(scaled).factorsHessian());
      }
      lastMatrices = matrices;
      curvature = withinLimits(lastCurvature, scaled, budget);
      if (curvature == Curvature.NONCONVEX && chosen.nonconvex() != Nonconvex.REFUSE) {
        return new NonconvexMethods(
                scaled,
                chosen,
                stoppable,
                budget,
                (part, its) -> solve(part, budget, its).verdict())
            .solve();
      }
    } catch (Stopped stopped) {
      return unclassified(scaled, method, budget);
    }
    if (curvature != Curvature.NONCONVEX) {
      return new ConvexMethods(scaled, method, kernels, warm, budget).solve(curvature);
    }
    throw NonconvexMethods.refusal(problem, settings);
  }

  private Curvature withinLimits(Curvature ofHessian, ScaledProblem problem, Budget budget) {
    return ofHessian == Curvature.NONCONVEX && convexity.isConvexWithinLimits(problem, budget)
        ? Curvature.CONVEX
        : ofHessian;
  }

  private Solution unclassified(ScaledProblem problem, Method method, Budget budget) {
    lastMatrices = null;
    warm.release();
    double[] x = problem.point(new double[problem.size()]);
    Method shown = method == Method.AUTO ? Method.PIVOT : method;
    Solution.Run run =
        new Solution.Run(Curvature.UNKNOWN, shown, kernels.name(), budget, OptionalDouble.empty());
    return new Solution(problem.original(), problem.verifier().unfinishedAt(x), run, budget);
  }

  /**
   * Why the back end AUTO has sent work meant for a GPU or a native library elsewhere, if it has.
   */
  public Optional<String> fallbackReason() {
    return kernels.fallbackReason();
  }

  /** Forgets everything computed from earlier problems, so that the next solve is cold. */
  public void reset() {
    lastMatrices = null;
    warm.reset();
    fits.reset();
  }

  /** Releases the workspace, threads and native memory. */
  @Override
  public void close() {
    closed = true;
    lastMatrices = null;
    warm.release();
    fits.reset();
    kernels.close();
  }
}
