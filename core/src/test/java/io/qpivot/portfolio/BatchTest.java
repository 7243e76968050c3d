package io.qpivot.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.result.Status;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Accounts get the same answers in any order, and a bad one stops nothing. */
class BatchTest {
  private static final Settings TWO_THREADS = Settings.defaults().withThreads(2);

  @Property(tries = 30, seed = "4")
  void weightsDoNotDependOnEarlierAccounts(@ForAll long seed) {
    Scenario scenario = Scenario.random(seed);
    Random random = new Random(seed);
    List<Goal> goals =
        List.of(
            Goal.minVariance(),
            Goal.riskAversion(5 / scenario.unit),
            Goal.maxSharpe(0),
            Goal.targetRisk(0.05 * scenario.unit));
    List<Account> accounts =
        IntStream.range(0, 8)
            .mapToObj(
                k ->
                    new Account(
                        "n" + k,
                        Mandate.builder().maxWeight(0.2 + random.nextDouble()).build(),
                        goals.get(k % 4)))
            .toList();
    List<AccountResult> together =
        Batch.solve(
            scenario.market, scenario.mandate, accounts, Settings.defaults().withThreads(1));
    for (int k = 0; k < accounts.size(); k++) {
      try (AccountSolver fresh =
          new AccountSolver(scenario.market, scenario.mandate, TWO_THREADS)) {
        Portfolio alone = fresh.solve(accounts.get(k)).portfolio();
        assertThat(alone.status()).as(alone.message()).isNotEqualTo(Status.INACCURATE);
        assertThat(together.get(k).portfolio().status())
            .as(together.get(k).message())
            .isEqualTo(alone.status());
        assertThat(together.get(k).portfolio().weights())
            .containsExactly(alone.weights(), within(1e-7));
        if (alone.hasWeights()) {
          assertThat(alone.expectedReturn())
              .isCloseTo(scenario.netReturn(alone.weights()), within(1e-12));
        }
      }
    }
  }

  @Test
  void aTieBreakThatChangesNothingVerifies() {
    weightsDoNotDependOnEarlierAccounts(53);
  }

  @Test
  void twinsShareTheirWeightAndBadAccountsAreResults() throws IOException, ClassNotFoundException {
    Market market =
        Market.ofCovariance(
            Scenario.names(3),
            new double[] {0.1, 0.1, 0.1},
            new double[][] {{1, 1, 0}, {1, 1, 0}, {0, 0, 1}});
    List<Mandate> overrides =
        List.of(
            Mandate.builder().holdings(Map.of("X", 1.0)).build(),
            Mandate.builder().maxWeight(0.1).build(),
            Mandate.builder().turnover(Double.NaN).build(),
            Mandate.defaults());
    List<Account> accounts =
        IntStream.range(0, 100)
            .mapToObj(k -> new Account("n" + k, overrides.get(k % 4), Goal.minVariance()))
            .toList();
    List<AccountResult> results = Batch.solve(market, Mandate.defaults(), accounts, TWO_THREADS);
    assertThat(results.stream().map(AccountResult::id))
        .containsExactlyElementsOf(accounts.stream().map(Account::id).toList());
    assertThat(results.get(0).message()).contains("'X' is in the holdings");
    assertThat(results.get(1).portfolio().status()).isEqualTo(Status.INFEASIBLE);
    assertThat(results.get(2).message()).contains("turnover");

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(results.get(99));
      out.writeObject(accounts.get(0));
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(((AccountResult) in.readObject()).portfolio().weights())
          .containsExactly(new double[] {0.25, 0.25, 0.5}, within(1e-12));
    }
  }
}
