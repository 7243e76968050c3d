package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.TraceText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tells a trace what a step did to the partition. As in the simplex method, a variable or a row's
 * slack enters when it comes off its limit, and leaves when it is held at one.
 */
final class StepTrace {
  private final KktSystem kkt;
  private Side[] before = {};

  StepTrace(KktSystem kkt) {
    this.kkt = kkt;
  }

  void beforeStep(Budget budget) {
    if (budget.isTracing()) {
      before = new Side[kkt.partition().size()];
      Arrays.setAll(before, kkt.partition()::side);
    }
  }

  /** Without this line, a first guess that is right would leave an empty trace. */
  void endOfRounds(Budget budget, int violations) {
    if (budget.isTracing()) {
      budget.trace("block pivoting ends: violations " + violations);
    }
  }

  void afterStep(Budget budget, String measure, double value) {
    if (!budget.isTracing()) {
      return;
    }
    List<String> entering = new ArrayList<>();
    List<String> leaving = new ArrayList<>();
    for (int index = 0; index < before.length; index++) {
      Side side = kkt.partition().side(index);
      if (side != before[index]) {
        String name = kkt.problem().name(index) + (side == Side.UPPER ? " (upper)" : "");
        (side == Side.BETWEEN ? entering : leaving).add(name);
      }
    }
    budget.trace(
        (budget.stage() + " " + budget.iterations() + ": ")
            + (entering.isEmpty() && leaving.isEmpty() ? "no exchange; " : "")
            + (entering.isEmpty() ? "" : "enters " + TraceText.list(entering) + "; ")
            + (leaving.isEmpty() ? "" : "leaves " + TraceText.list(leaving) + "; ")
            + (measure + " " + TraceText.number(value)));
  }
}
