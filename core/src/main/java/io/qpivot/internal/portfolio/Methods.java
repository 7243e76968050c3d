package io.qpivot.internal.portfolio;

import io.qpivot.Method;
import io.qpivot.Nonconvex;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.convex.separable.SeparableSolver;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.linalg.dense.StoppableKernels;
import io.qpivot.internal.mandate.Factors;
import io.qpivot.internal.mandate.Optimum;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.prepare.classify.Convexity;
import io.qpivot.internal.support.Access;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Controls;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.mandate.Conflict;
import io.qpivot.internal.verify.mandate.MandateVerifier;
import io.qpivot.internal.verify.mandate.Ruling;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelUnavailableException;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Minimises (w - c)'C(w - c) / 2 - lambda return under a mandate without its caps. The separable
 * method goes first where it suits, and the general solver takes what that cannot finish. Each
 * starts warm from its last solve, so a change of lambda, c, the holdings or the bounds is cheap.
 */
final class Methods implements AutoCloseable {
  private final Settings settings;
  private final Solver general;
  private final DenseKernels kernels;
  private final StoppableKernels stoppable;
  private final SeparableSolver separable;
  private @Nullable Formulation last;

  /** The routes to an optimum. */
  enum Route {
    SEPARABLE_FIRST,
    GENERAL
  }

  Methods(Settings settings) {
    this.settings = settings;
    general = new Solver(settings.withNonconvex(Nonconvex.REFUSE));
    Access.borrow(Solver.class, Convexity.class).apply(general).assumeOneUnit();
    kernels =
        Backends.open(
            settings.backend().name().toLowerCase(Locale.ROOT),
            settings.threads(),
            settings.cudaThreshold());
    stoppable = new StoppableKernels(kernels);
    separable = new SeparableSolver(stoppable);
  }

  /**
   * Only the separable method knows market impact. Otherwise its dual must be the smaller problem.
   */
  Route routeFor(Terms terms) {
    Factors factors = terms.universe().risk().factors();
    boolean suits =
        settings.method() == Method.AUTO && factors != null && factors.count() < terms.size();
    return suits || terms.charges().hasImpact() ? Route.SEPARABLE_FIRST : Route.GENERAL;
  }

  Budget startBudget() {
    return Access.borrow(Settings.class, Controls.class).apply(settings).budget();
  }

  /**
   * Returns the optimum; at lambda 0, the one of the best return.
   *
   * @throws Unsolved if there is none, or none was found
   */
  Optimum solve(Route route, Terms terms, double lambda, double[] centre) {
    if (route == Route.SEPARABLE_FIRST && (lambda > 0 || !Ties.mayArise(terms))) {
      Optimum optimum = bySeparable(terms, lambda, centre);
      if (optimum != null) {
        return optimum;
      }
    }
    Formulation model = formulate(terms);
    if (lambda == 0) {
      Stretch first =
          new Stretch(
              model, general.trace(model.at(0, centre), model.towardReturn(), corner -> true));
      if (first.size() == 0) {
        throw first.failure();
      }
      return first.atCorner(0);
    }
    Solution solution = general.solve(model.at(lambda, centre));
    if (solution.status() != Status.OPTIMAL) {
      throw Unsolved.of(model, solution);
    }
    return new Optimum(lambda, model.weights(solution.x()), solution.rowDuals());
  }

  /** Returns the proof that the limits conflict, or any other ruling if none was found. */
  Ruling testLimits(Route route, Terms terms) {
    try {
      if (route == Route.GENERAL || bySeparable(terms, 0, terms.benchmark()) == null) {
        Formulation model = formulate(terms);
        return Unsolved.of(model, general.solve(model.at(0, terms.benchmark()))).ruling;
      }
      return Ruling.unfinished("", null);
    } catch (Unsolved failure) {
      return failure.ruling;
    }
  }

  private @Nullable Optimum bySeparable(Terms terms, double lambda, double[] centre) {
    Budget budget = startBudget();
    stoppable.watch(budget);
    try {
      Factors factors = terms.universe().risk().anyFactors(settings.convexityTolerance());
      if (factors == null) {
        return null;
      }
      return switch (separable.solve(
          terms, factors, lambda, centre, ray -> Conflict.provedBy(terms, ray) != null, budget)) {
        case SOLVED -> separable.optimum(lambda);
        case CONFLICT -> throw new Unsolved(MandateVerifier.judgeConflict(terms, separable.ray()));
        case STALLED -> null;
      };
    } catch (Stopped stopped) {
      throw Unsolved.because("", budget.stopReason());
    } catch (Heap.TooLarge | KernelUnavailableException leftToTheGeneralSolver) {
      separable.reset();
      return null;
    }
  }

  /** Traces the frontier up to the first corner that passes a test. */
  Stretch trace(Formulation model, Predicate<Moments> isLast) {
    Problem start = model.at(0, model.terms.benchmark());
    return new Stretch(
        model,
        general.trace(start, model.towardReturn(), corner -> isLast.test(model.moments(corner))));
  }

  Stretch traceWhole(Terms terms) {
    Formulation model = formulate(terms);
    return new Stretch(model, general.trace(model.at(0, terms.benchmark()), model.towardReturn()));
  }

  /** Shares what it can with the last formulation, so that the general solver keeps its factor. */
  Formulation formulate(Terms terms) {
    last = last != null && last.terms == terms ? last : new Formulation(terms, last);
    return last;
  }

  void reset() {
    general.reset();
    separable.reset();
    last = null;
  }

  @Override
  public void close() {
    separable.reset();
    general.close();
    kernels.close();
  }
}
