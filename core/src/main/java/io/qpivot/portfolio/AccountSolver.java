package io.qpivot.portfolio;

import io.qpivot.Settings;
import io.qpivot.SolverException;
import io.qpivot.internal.portfolio.TieBreak;

/**
 * Solves one account after another against one market, warm, on the calling thread.
 *
 * <p>The weights do not depend on the accounts that came before, beyond the tolerance: where
 * several portfolios are equally good, the one with the least sum of squared weights is returned.
 */
public final class AccountSolver implements AutoCloseable {
  private final Market market;
  private final Mandate shared;
  private final Optimizer optimizer;
  private final TieBreak tieBreak;

  /**
   * Creates a worker, which uses one thread whatever the settings say.
   *
   * @param shared the mandate that each account's overrides apply to
   * @throws IllegalArgumentException if that mandate has a bad number or an unknown name
   */
  public AccountSolver(Market market, Mandate shared, Settings settings) {
    Layout.of(market, shared);
    this.market = market;
    this.shared = shared;
    optimizer = new Optimizer(settings.withThreads(1));
    tieBreak = new TieBreak(settings.withThreads(1));
  }

  /**
   * Solves an account. Bad data and infeasible limits give a result, not an exception.
   *
   * @throws IndefiniteCovarianceException if the market is at fault, and so every account
   */
  public AccountResult solve(Account account) {
    try {
      Mandate mandate = shared.overriddenBy(account.overrides());
      Portfolio portfolio = optimizer.solve(market, mandate, account.goal(), tieBreak);
      return new AccountResult(account.id(), portfolio, portfolio.message());
    } catch (IndefiniteCovarianceException badMarket) {
      throw badMarket;
    } catch (IllegalArgumentException | SolverException bad) {
      return AccountResult.refused(account.id(), String.valueOf(bad.getMessage()));
    }
  }

  /** Releases the workspace and native memory. */
  @Override
  public void close() {
    optimizer.close();
    tieBreak.close();
  }
}
