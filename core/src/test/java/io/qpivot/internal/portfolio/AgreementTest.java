package io.qpivot.internal.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.internal.mandate.Target;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.result.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Seeded mandates, by both solvers and in other guises. {@code -Dmandates=10000} runs more. */
class AgreementTest {
  private static final int COUNT = Integer.getInteger("mandates", 150);
  private static final int FIRST = Integer.getInteger("firstMandate", 0);

  private static Outcome solve(Terms terms, Target goal) {
    try (GoalSolver solver = new GoalSolver(Settings.defaults().withThreads(1))) {
      return solver.solve(terms, goal, null);
    }
  }

  /** Nothing is claimed where the best ratio is approached, but never reached. */
  private static boolean isUnattained(Outcome outcome) {
    return outcome.message().startsWith("no portfolio has the greatest");
  }

  /** The other side has a dense covariance, or a guise, or both. */
  private static void compare(int count, boolean curved, boolean disguised) {
    List<String> faults = new ArrayList<>();
    List<String> doubts = new ArrayList<>();
    for (int seed = FIRST; seed < FIRST + count; seed++) {
      RandomMandate mandate = new RandomMandate(seed, curved);
      Outcome one = solve(mandate.terms, mandate.goal);
      Guise guise = disguised ? Guise.random(seed) : new Guise(1, 1, 1, Double.POSITIVE_INFINITY);
      if (Double.isFinite(guise.none())
          && (one.ruling().status() == Status.UNBOUNDED || isUnattained(one))) {
        continue;
      }
      Outcome two =
          solve(
              guise.of(disguised && seed % 2 == 0 ? mandate.terms : mandate.dense()),
              guise.of(mandate.goal));
      String story =
          seed
              + " "
              + mandate.goal.kind()
              + ": "
              + one.ruling().status()
              + " "
              + one.message()
              + " | "
              + two.ruling().status()
              + " "
              + two.message();
      if (one.ruling().isOpen() || two.ruling().isOpen()) {
        if (!isUnattained(one)) {
          doubts.add(story + " " + guise);
        }
      } else if (one.ruling().status() != two.ruling().status()) {
        faults.add(story);
      } else if (one.ruling().isOptimal()) {
        double loss = loss(mandate, one, 1);
        double gap = Math.abs(loss - loss(mandate, two, guise.wealth()));
        if (!(gap <= 1e-7 * Math.abs(loss) + 1e-10)) {
          faults.add(story + " differ by " + gap + " of " + loss);
        }
      }
    }

    assertThat(faults).isEmpty();
    assertThat(doubts)
        .as(String.join("\n", doubts))
        .hasSizeLessThanOrEqualTo(curved ? count / 20 : count / 1000);
  }

  private static double loss(RandomMandate mandate, Outcome outcome, double unit) {
    double[] weights = Objects.requireNonNull(outcome.ruling().proof()).optimum().weights();
    return mandate.loss(Arrays.stream(weights).map(weight -> weight / unit).toArray());
  }

  @Test
  void theSeparableMethodAgreesWithTheGeneralSolver() {
    compare(COUNT, false, false);
  }

  @Test
  void capsAndImpactWorkOnADenseCovarianceToo() {
    compare(COUNT / 5, true, false);
  }

  @Test
  void unitsAndIdleLimitsChangeNothing() {
    compare(COUNT / 2, false, true);
    compare(COUNT / 10, true, true);
  }

  @Test
  void hugeLimitsLeaveAFrontierThatNeverMeetsThem() {
    for (int seed = FIRST; seed < FIRST + COUNT / 5; seed++) {
      Terms terms = new RandomMandate(seed, false).terms;
      try (GoalSolver solver = new GoalSolver(Settings.defaults().withThreads(1))) {
        Stretch plain = solver.traceWhole(terms);
        if (plain.reachesEnd() && plain.finalSlope() == 0) {
          Stretch limited =
              solver.traceWhole(new Guise(1, 1, 1, Math.pow(10, 7 + seed % 13)).of(terms));
          assertThat(limited.reachesEnd())
              .as("seed %d: %s", seed, limited.path().message())
              .isTrue();
          assertThat(limited.last().netReturn())
              .as("seed %d", seed)
              .isCloseTo(plain.last().netReturn(), within(1e-9));
        }
      }
    }
  }

  /**
   * In the first five, impact decides among portfolios of the least risk. The last stalls at first.
   */
  @Test
  void hardMandatesWithImpactAreProved() {
    Settings settings = Settings.defaults().withThreads(1);
    for (int seed : new int[] {210, 1169, 1622, 1661, 2388, 7056}) {
      RandomMandate mandate = new RandomMandate(seed, true);
      try (GoalSolver solver = new GoalSolver(settings);
          TieBreak tieBreak = new TieBreak(settings)) {
        assertThat(solver.solve(mandate.terms, mandate.goal, tieBreak).ruling().status())
            .as("seed %d", seed)
            .isEqualTo(
                mandate.goal.kind() == Target.Kind.MAX_SHARPE ? Status.UNBOUNDED : Status.OPTIMAL);
      }
    }
  }

  @Test
  void aRatioThatRisesAsTheTradesShrinkIsExplained() {
    RandomMandate mandate = new RandomMandate(4223, true);

    assertThat(solve(mandate.terms, mandate.goal).message())
        .contains("the holdings are the benchmark");
  }
}
