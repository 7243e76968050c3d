package io.qpivot.internal.portfolio;

import io.qpivot.internal.mandate.Target;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.verify.mandate.Ruling;
import io.qpivot.internal.verify.mandate.Valuation;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a goal led, in words for a user. With an optimal status the message is a remark, and may be
 * empty.
 *
 * @param range what can be had instead of a target that is out of reach
 */
public record Outcome(Ruling ruling, String message, @Nullable Ends range) {
  public static final String ARBITRAGE =
      "the return has no limit: the mandate allows any amount of a riskless position that gains;"
          + " bound the weights or the gross weight";

  /** Works out the range only if the goal is out of reach. */
  static Outcome of(Terms terms, Target goal, Ruling ruling, Supplier<Optional<Ends>> ends) {
    if (ruling.isOutOfReach()) {
      return new Outcome(ruling, shortfall(terms, goal), ends.get().orElse(null));
    }
    if (ruling.isOpen() && goal.kind() == Target.Kind.MAX_SHARPE && startsAtBenchmark(terms)) {
      return new Outcome(
          ruling,
          "no portfolio has the greatest information ratio: the holdings are the benchmark, and under market impact"
              + " the ratio rises as the trades shrink; give a target risk or a risk aversion",
          null);
    }
    Ruling.Proof proof = ruling.proof();
    boolean isSaid = proof == null || !ruling.message().isEmpty();
    return new Outcome(ruling, isSaid ? ruling.message() : remark(terms, goal, ruling), null);
  }

  /** Whether trades with an impact lead away from a benchmark that keeps every limit. */
  private static boolean startsAtBenchmark(Terms terms) {
    double[] held = terms.holdings();
    return terms.tracks()
        && terms.charges().hasImpact()
        && Arrays.equals(held, terms.benchmark())
        && IntStream.range(0, held.length)
            .allMatch(i -> held[i] >= terms.lower()[i] && held[i] <= terms.upper()[i])
        && terms.constraints().stream()
            .allMatch(
                row ->
                    row.breach(terms.valueOf(row, held))
                        <= Tolerances.SAME_FIGURE * terms.wealth());
  }

  private static String shortfall(Terms terms, Target goal) {
    String what = goal.kind() == Target.Kind.TARGET_RISK ? "risk" : "return";
    return goal.kind() == Target.Kind.MAX_SHARPE
        ? "no portfolio beats " + hurdle(terms, goal)
        : "the target " + what + " of " + Inputs.number(goal.value()) + " is out of reach";
  }

  private static String remark(Terms terms, Target goal, Ruling ruling) {
    Valuation figures = Objects.requireNonNull(ruling.proof()).figures();
    if (!ruling.isOptimal()) {
      return "the "
          + ratio(terms)
          + " has no limit: a portfolio without risk returns "
          + Inputs.number(figures.netReturn)
          + ", which beats "
          + hurdle(terms, goal);
    }
    if (!ruling.hasSurplus()) {
      return "";
    }
    return goal.kind() == Target.Kind.TARGET_RETURN
        ? "the portfolio of least risk already returns "
            + Inputs.number(figures.netReturn)
            + ", which is above the target"
        : "the portfolio of greatest return has a risk of only "
            + Inputs.number(figures.goal.risk())
            + ", which is below the target";
  }

  static String ratio(Terms terms) {
    return terms.tracks() ? "information ratio" : "Sharpe ratio";
  }

  private static String hurdle(Terms terms, Target goal) {
    return (terms.tracks() ? "the benchmark's return of " : "the risk-free rate of ")
        + Inputs.number(goal.hurdle(terms));
  }
}
