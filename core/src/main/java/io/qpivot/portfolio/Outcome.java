package io.qpivot.portfolio;

import io.qpivot.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * Where a goal led. With an optimal status the message is a remark, and may be empty. A target that
 * is out of reach is infeasible, as are limits that conflict.
 */
record Outcome(Status status, String message, @Nullable Optimum optimum, boolean outOfReach) {
  static final String ARBITRAGE =
      "the return has no limit: the mandate allows any amount of a riskless position that gains;"
          + " bound the weights or the gross weight";

  static Outcome found(Optimum optimum, String remark) {
    return new Outcome(Status.OPTIMAL, remark, optimum, false);
  }

  static Outcome failed(Status status, String message) {
    return new Outcome(status, status == Status.UNBOUNDED ? ARBITRAGE : message, null, false);
  }

  static Outcome unreachable(String message) {
    return new Outcome(Status.INFEASIBLE, message, null, true);
  }
}
