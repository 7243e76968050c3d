package io.qpivot.internal.portfolio;

import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a goal led. With an optimal status the message is a remark, and may be empty. A target that
 * is out of reach is infeasible, as are limits that conflict.
 *
 * @param range what can be had instead of a target that is out of reach
 */
public record Outcome(
    Status status,
    String message,
    @Nullable Optimum optimum,
    @Nullable StopReason stopReason,
    @Nullable Conflict conflict,
    Stretch.@Nullable Ends range) {
  static final String ARBITRAGE =
      "the return has no limit: the mandate allows any amount of a riskless position that gains;"
          + " bound the weights or the gross weight";

  Outcome(Status status, String message, @Nullable Optimum optimum) {
    this(status, message, optimum, null, null, null);
  }

  public static Outcome found(Optimum optimum, String remark) {
    return new Outcome(Status.OPTIMAL, remark, optimum);
  }

  public static Outcome failed(Status status, String message, Optional<StopReason> stop) {
    String words = status == Status.UNBOUNDED ? ARBITRAGE : message;
    return new Outcome(status, words, null, stop.orElse(null), null, null);
  }

  public static Outcome of(Conflict conflict) {
    return new Outcome(Status.INFEASIBLE, "", null, null, conflict, null);
  }

  /** Adds the range, and only then works it out, if the target is out of reach. */
  public Outcome orRange(Supplier<Optional<Stretch.Ends>> ends) {
    return status == Status.INFEASIBLE && conflict == null
        ? new Outcome(status, message, null, null, null, ends.get().orElse(null))
        : this;
  }
}
