package io.qpivot.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qpivot.result.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  @Test
  void countsAndReportsStepsUpToTheLimit() {
    List<String> heard = new ArrayList<>();
    Budget budget = new Budget(NEVER, 2, null, step -> heard.add(step.stage() + step.iterations()));
    assertThat(budget.allowsStep("a", 1)).isTrue();
    assertThat(budget.allowsStep("b", 0)).isTrue();
    assertThat(budget.stopReason()).as("a solve may end in its last step").isNull();
    assertThat(budget.allowsStep("c", 0)).isFalse();
    assertThat(budget.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
    assertThat(heard).containsExactly("a1", "b2");
  }

  @Test
  void theFirstReasonStays() {
    AtomicBoolean cancelled = new AtomicBoolean();
    Budget budget = new Budget(0, 0, cancelled::get, null);
    assertThatThrownBy(budget::poll).isInstanceOf(Stopped.class);
    cancelled.set(true);
    assertThat(budget.allowsStep("late", 0)).isFalse();
    assertThat(budget.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
  }

  @Test
  void innerWorkIsNotCountedButStopsWithItsOwner() {
    AtomicBoolean cancelled = new AtomicBoolean();
    Budget outer = new Budget(NEVER, 1, cancelled::get, null);
    Budget inner = outer.uncounted();
    assertThat(inner.allowsStep("", 0) && inner.allowsStep("", 0)).isTrue();
    assertThat(outer.iterations()).isZero();
    cancelled.set(true);
    assertThat(inner.isSpent()).isTrue();
    assertThat(outer.stopReason()).isEqualTo(StopReason.CANCELLED);
  }

  @Test
  void anInterruptCancelsAndIsLeftSet() {
    Budget budget = Budget.unlimited();
    Thread.currentThread().interrupt();
    boolean spent = budget.isSpent();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(spent).isTrue();
    assertThat(budget.stopReason()).isEqualTo(StopReason.CANCELLED);
  }
}
