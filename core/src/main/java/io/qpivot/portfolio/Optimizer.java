package io.qpivot.portfolio;

import io.qpivot.Nonconvex;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.SolverException;
import io.qpivot.internal.support.NotConvex;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds efficient portfolios and frontiers. It belongs to one thread at a time.
 *
 * <p>Each call starts from the last one's active set if the dimensions are the same. While only the
 * means ({@link Market#withMeans}), holdings or limits change, it keeps its factorisation too.
 *
 * <p>Infeasibility and the like are statuses. Both methods throw {@link IllegalArgumentException}
 * if the mandate has a bad number or names an unknown asset, {@link IndefiniteCovarianceException}
 * if the covariance is indefinite, and {@link SolverException} if the heap is too small.
 */
public final class Optimizer implements AutoCloseable {
  private final Solver solver;
  private final Stepper stepper;
  private @Nullable Formulation last;
  private double lastLambda;

  /** Creates an optimiser with the default settings. */
  public Optimizer() {
    this(Settings.defaults());
  }

  /** Creates an optimiser. Time and iteration limits apply to each solve that a goal takes. */
  public Optimizer(Settings settings) {
    solver = new Solver(settings.withNonconvex(Nonconvex.REFUSE));
    stepper = new Stepper(solver);
  }

  /** Traces the whole efficient frontier. */
  public Frontier frontier(Market market, Mandate mandate) {
    Formulation model = formulate(market, mandate);
    try {
      Stretch whole = stepper.trace(model, 0, corner -> false);
      return new Frontier(whole, explain(model, whole.path().start()));
    } catch (SolverException refusal) {
      throw diagnose(market, refusal);
    }
  }

  /** Finds the portfolio that meets a goal, without tracing more of the frontier than it needs. */
  public Portfolio solve(Market market, Mandate mandate, Goal goal) {
    return solve(market, mandate, goal, null);
  }

  Portfolio solve(Market market, Mandate mandate, Goal goal, @Nullable TieBreak tieBreak) {
    Formulation model = formulate(market, mandate);
    try {
      return solve(model, goal, tieBreak);
    } catch (SolverException refusal) {
      throw diagnose(market, refusal);
    }
  }

  private Portfolio solve(Formulation model, Goal goal, @Nullable TieBreak tieBreak) {
    Solution start;
    Outcome outcome;
    AttainableRange range = null;
    if (goal.kind() == Goal.Kind.RISK_AVERSION) {
      double lambda = 1 / goal.value();
      start = stepper.solve(model, lambda);
      Optimum optimum = new Optimum(lambda, start.x(), start.rowDuals(), start.boundDuals());
      outcome =
          start.status() == Status.OPTIMAL
              ? Outcome.found(optimum, "")
              : Outcome.failed(start.status(), start.message());
    } else {
      Aim aim = new Aim(model, goal);
      Search search = new Search(stepper, model, aim::isPassed);
      Stretch stretch =
          goal.kind() == Goal.Kind.MIN_VARIANCE ? search.walk(0, 1) : search.run(guess(model));
      start = stretch.path().start();
      outcome = aim.locate(stretch);
      range = outcome.outOfReach() ? range(model, stretch) : null;
    }
    Conflict conflict = explain(model, start);
    if (conflict != null) {
      outcome = Outcome.failed(Status.INFEASIBLE, conflict.message());
      return new Portfolio(model, goal, outcome, conflict.limits(), null);
    }
    Optimum found = outcome.optimum();
    lastLambda = found == null ? 0 : found.lambda();
    outcome = tieBreak == null ? outcome : tieBreak.apply(model, outcome);
    return new Portfolio(model, goal, outcome, List.of(), range);
  }

  private Formulation formulate(Market market, Mandate mandate) {
    Formulation model = new Formulation(Terms.of(market, mandate), last);
    last = model;
    return model;
  }

  /** The last lambda, unless it belongs to data of quite another scale. */
  private double guess(Formulation model) {
    double scale = model.lambdaScale();
    return lastLambda > 1e-6 * scale && lastLambda < 1e2 * scale ? lastLambda : scale / 16;
  }

  /** Finds the end of the frontier that a stretch lacks; null if that fails. */
  private @Nullable AttainableRange range(Formulation model, Stretch known) {
    Search toEnd = new Search(stepper, model, point -> false);
    Stretch bottom = known.start() == 0 ? known : toEnd.walk(0, 1);
    Stretch top = known.reachesEnd() ? known : toEnd.run(model.lambdaScale());
    return bottom.size() > 0 && top.path().end() != PathEnd.UNKNOWN
        ? top.rangeFrom(bottom.corner(0))
        : null;
  }

  private @Nullable Conflict explain(Formulation model, Solution solution) {
    if (solution.status() != Status.INFEASIBLE) {
      return null;
    }
    Conflict crossed = Conflict.ofCrossedLimits(model.terms);
    return crossed != null
        ? crossed
        : new ConflictFilter(solver, model, solution.infeasibilityCertificate().orElseThrow())
            .reduce();
  }

  /** The eigenvalues are worked out only once the engine's own convexity test has failed. */
  private static RuntimeException diagnose(Market market, SolverException refusal) {
    return refusal.getCause() instanceof NotConvex
        ? new IndefiniteCovarianceException(
            "covariance", Covariances.eigenvalues(market.covariance()))
        : refusal;
  }

  /** Forgets everything computed so far, so that the next call is cold. */
  public void reset() {
    stepper.reset();
    last = null;
    lastLambda = 0;
  }

  /** Releases the workspace, threads and native memory. */
  @Override
  public void close() {
    solver.close();
  }
}
