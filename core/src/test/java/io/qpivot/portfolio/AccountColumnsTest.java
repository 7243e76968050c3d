package io.qpivot.portfolio;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.qpivot.model.Hessian;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An account gets the goal that its row states, or is refused. */
class AccountColumnsTest {
  private final AccountColumns columns =
      new AccountColumns(
          List.of("target_return", "target_risk", "risk_aversion", "cost", "hold:A", "max:A"),
          Market.of(List.of("A"), new double[1], Hessian.zero(1)),
          Mandate.defaults(),
          Goal.maxSharpe(0.02));

  private Goal goalOf(String named, double targetReturn, double targetRisk, double aversion) {
    return columns
        .read("a", named, new double[] {targetReturn, targetRisk, aversion, 0, 1, 1})
        .goal();
  }

  @Test
  void aNumberSetsTheGoalAndKeepsTheSharedRate() {
    assertThat(goalOf("", NaN, NaN, NaN)).isEqualTo(Goal.maxSharpe(0.02));
    assertThat(goalOf("", 0.1, NaN, NaN)).isEqualTo(Goal.targetReturn(0.1).withRiskFreeRate(0.02));
    assertThat(goalOf("Target risk", NaN, 0.2, NaN))
        .isEqualTo(Goal.targetRisk(0.2).withRiskFreeRate(0.02));
    assertThat(goalOf("", NaN, NaN, 3)).isEqualTo(Goal.riskAversion(3).withRiskFreeRate(0.02));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> goalOf("min-variance", 0.1, NaN, NaN))
        .withMessageContaining("more than one goal");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hold", "max", "cost", "target_return", "growth"})
  void anyOtherWordIsRefused(String named) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> goalOf(named, NaN, NaN, NaN))
        .withMessageContaining("the goal '" + named + "'");
  }
}
