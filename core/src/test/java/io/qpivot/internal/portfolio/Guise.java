package io.qpivot.internal.portfolio;

import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.mandate.Charges;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Target;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.mandate.Universe;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A mandate in other units, and with huge limits where it had none.
 *
 * @param wealth what a weight of 1 becomes
 * @param rate what a return of 1 becomes
 * @param row the factor on each exposure and its limits
 * @param none what stands for no limit, as a multiple of the wealth
 */
record Guise(double wealth, double rate, double row, double none) {
  static Guise random(long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    return new Guise(
        random.nextBoolean() ? 1 : Math.pow(10, random.nextInt(-3, 9)),
        Math.pow(10, random.nextInt(-5, 3)),
        Math.pow(10, random.nextInt(-8, 9)),
        random.nextBoolean() ? Double.POSITIVE_INFINITY : Math.pow(10, random.nextInt(7, 20)));
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }

  private double limit(double value, double unit) {
    return Double.isFinite(value) || unit * none >= 1e20
        ? unit * value
        : Math.copySign(unit * none, value);
  }

  Terms of(Terms terms) {
    Charges charges = terms.charges();
    double[] benchmark = times(terms.benchmark(), wealth);
    return new Terms(
        Universe.of(
            times(terms.universe().means(), rate),
            terms.universe().risk().matrix().times(rate * rate)),
        Arrays.stream(terms.lower()).map(min -> limit(min, wealth)).toArray(),
        Arrays.stream(terms.upper()).map(max -> limit(max, wealth)).toArray(),
        terms.constraints().stream().map(constraint -> of(constraint, terms.size())).toList(),
        times(terms.holdings(), wealth),
        new Charges(
            times(charges.costs(), rate),
            times(charges.impact(), rate / Math.sqrt(wealth)),
            rate * charges.borrowing()),
        benchmark,
        terms.tracks(),
        times(Objects.requireNonNull(terms.against()), wealth));
  }

  private Constraint of(Constraint old, int size) {
    double factor = old.kind() == Constraint.Kind.EXPOSURE ? row : old.isCap() ? rate : 1;
    Column coefficients =
        old.isLinear()
            ? Column.of(
                IntStream.range(0, size)
                    .mapToDouble(i -> factor * old.coefficients().get(i))
                    .toArray())
            : Column.EMPTY;
    return new Constraint(
        old.kind(),
        old.name(),
        coefficients,
        old.isLinear() ? limit(old.min(), factor * wealth) : old.min(),
        limit(old.max(), factor * wealth),
        old.penalty() * rate / factor,
        0);
  }

  Target of(Target goal) {
    double unit = wealth * rate;
    return new Target(
        goal.kind(),
        goal.kind() == Target.Kind.RISK_AVERSION ? goal.value() / unit : goal.value() * unit,
        goal.riskFreeRate() * unit);
  }
}
