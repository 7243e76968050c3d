package io.qpivot.portfolio;

import io.qpivot.Settings;
import io.qpivot.SolverException;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.portfolio.GoalSolver;
import io.qpivot.internal.portfolio.Stretch;
import io.qpivot.internal.portfolio.TieBreak;
import io.qpivot.internal.support.NotConvex;
import io.qpivot.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * Finds efficient portfolios and frontiers. It belongs to one thread at a time.
 *
 * <p>Each call starts from the last one's multipliers or active set if the dimensions are the same.
 * While only the means ({@link Market#withMeans}), holdings or limits change, it keeps its
 * factorisation too.
 *
 * <p>Infeasibility and the like are statuses. Both methods throw {@link IllegalArgumentException}
 * if the mandate has a bad number or names an unknown asset, {@link IndefiniteCovarianceException}
 * if the covariance is indefinite, and {@link SolverException} if the heap is too small.
 */
public final class Optimizer implements AutoCloseable {
  private final GoalSolver solver;
  private final Settings settings;
  private Placements placements = new Placements();

  /** Creates an optimiser with the default settings. */
  public Optimizer() {
    this(Settings.defaults());
  }

  /**
   * Creates an optimiser. Time and iteration limits apply to each solve that a goal takes, and none
   * starts after the goal has used up the time.
   */
  public Optimizer(Settings settings) {
    this.settings = settings;
    solver = new GoalSolver(settings);
  }

  /** Traces the whole efficient frontier. It refuses caps on risks, and market impact. */
  public Frontier frontier(Market market, Mandate mandate) {
    Terms terms = Layout.of(market, mandate);
    if (terms.isCurved()) {
      int[] caps = terms.caps();
      String term =
          caps.length == 0
              ? "market impact"
              : "a cap on " + terms.constraints().get(caps[0]).name();
      throw new IllegalArgumentException(
          term + " would bend the frontier's segments; ask for one portfolio instead");
    }
    try {
      Stretch whole = solver.traceWhole(terms);
      return new Frontier(market, mandate, settings, whole, solver.conflictOf(whole));
    } catch (SolverException refusal) {
      throw diagnose(market, refusal);
    }
  }

  /** Finds the portfolio that meets a goal, without tracing more of the frontier than it needs. */
  public Portfolio solve(Market market, Mandate mandate, Goal goal) {
    return solve(market, mandate, goal, null);
  }

  Portfolio solve(Market market, Mandate mandate, Goal goal, @Nullable TieBreak tieBreak) {
    Ledger ledger = Ledger.of(mandate, goal);
    Terms terms = Layout.of(ledger.restate(market), mandate, placements);
    try {
      Portfolio best =
          new Portfolio(market, terms, ledger, solver.solve(terms, ledger.target(), tieBreak));
      Mandate near = best.status() == Status.INACCURATE ? FarLimits.dropped(mandate) : null;
      Portfolio free = near == null ? null : solve(market, near, goal, tieBreak);
      return free != null && FarLimits.holdFor(free) ? free : best;
    } catch (SolverException refusal) {
      throw diagnose(market, refusal);
    }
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
    solver.reset();
    placements = new Placements();
  }

  /** Releases the workspace, threads and native memory. */
  @Override
  public void close() {
    solver.close();
  }
}
