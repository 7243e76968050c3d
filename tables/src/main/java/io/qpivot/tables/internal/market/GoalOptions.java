package io.qpivot.tables.internal.market;

import io.qpivot.portfolio.Goal;
import io.qpivot.tables.internal.common.BadInput;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose one efficient portfolio. */
public final class GoalOptions {
  @Option(names = "--min-variance", description = "Goal: the least risk.")
  private boolean minVariance;

  @Option(names = "--max-sharpe", description = "Goal: the greatest Sharpe ratio.")
  private boolean maxSharpe;

  @Option(
      names = "--target-return",
      paramLabel = "R",
      converter = Fraction.class,
      description = "Goal: the least risk with at least this return.")
  private @Nullable Double targetReturn;

  @Option(
      names = "--target-risk",
      paramLabel = "S",
      converter = Fraction.class,
      description = "Goal: the best return with at most this standard deviation.")
  private @Nullable Double targetRisk;

  @Option(
      names = "--risk-aversion",
      paramLabel = "A",
      description = "Goal: the greatest return - A variance / 2.")
  private @Nullable Double riskAversion;

  @Option(
      names = "--risk-free-rate",
      paramLabel = "R",
      converter = Fraction.class,
      description = "For the Sharpe ratio (default: 0).")
  private Double riskFreeRate = 0.0;

  /** The goal, or null if none was given. */
  public @Nullable Goal optional() {
    List<Goal> goals = new ArrayList<>();
    if (minVariance) {
      goals.add(Goal.minVariance());
    }
    if (maxSharpe) {
      goals.add(Goal.maxSharpe(riskFreeRate));
    }
    if (targetReturn != null) {
      goals.add(Goal.targetReturn(targetReturn));
    }
    if (targetRisk != null) {
      goals.add(Goal.targetRisk(targetRisk));
    }
    if (riskAversion != null) {
      goals.add(Goal.riskAversion(riskAversion));
    }
    if (goals.size() > 1) {
      throw new BadInput("give just one goal");
    }
    return goals.isEmpty() ? null : goals.get(0).withRiskFreeRate(riskFreeRate);
  }

  /** The goal, which is the least risk if none was given. */
  public Goal orLeastRisk() {
    Goal goal = optional();
    return goal != null ? goal : Goal.minVariance().withRiskFreeRate(riskFreeRate);
  }

  /** The goal, which must be given. */
  public Goal required() {
    Goal goal = optional();
    if (goal == null) {
      throw new BadInput(
          "give a goal: --min-variance, --max-sharpe, --target-return R, --target-risk S or --risk-aversion A");
    }
    return goal;
  }

  public double riskFreeRate() {
    return riskFreeRate;
  }
}
