package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.expression.Elementary;
import io.qpivot.expression.Expression;
import io.qpivot.internal.calculus.Formula;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.calculus.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the likely size of each variable off the written functions, as a dimensional analysis does:
 * the terms of a sum are alike, and the argument of exp or sin is near 1. A size that is known in
 * one place spreads to the next. The sizes follow a change of units. All are logarithms to base 2.
 */
final class Magnitudes {
  private static final int MOST_ROUNDS = 16;

  /** A limit above this, which leaves room for zero, is likely to stand for none. */
  private static final double HUGE = log(1e7);

  /** How much a hint is worth. Only the best kind that a round offers is used. */
  private enum Evidence {
    STRONG,
    WEAK,
    DOUBTFUL
  }

  /** A size of 2^log, times a power of the one variable in it that has none yet; or power 0. */
  private record Size(double log, int variable, double power) {
    static Size known(double log) {
      return new Size(log, -1, 0);
    }
  }

  private final Program program;
  private final double[] logs;

  /** The objective's terms, by the parts of the program: only those of one part are alike. */
  private final Collection<List<Term>> costs;

  /** The sizes of variables that are only known as a power of another's. */
  private final Map<Integer, Size> ties = new HashMap<>();

  /** The sums that a round has met. */
  private final List<List<Size>> sums = new ArrayList<>();

  private final Map<Evidence, Map<Integer, List<Double>>> hints = new EnumMap<>(Evidence.class);

  /** Takes the entries of a start that are not zero as hints too. */
  Magnitudes(Program program, Collection<List<Term>> costs, double[] start) {
    this.program = program;
    this.costs = costs;
    logs = new double[start.length];
    Arrays.fill(logs, Double.NaN);
    for (int round = 0; round < MOST_ROUNDS && unknowns().findAny().isPresent(); round++) {
      gatherHints(start);
      boolean doubtful = !hints.containsKey(Evidence.STRONG) && !hints.containsKey(Evidence.WEAK);
      if (doubtful && canTie()) {
        sums.forEach(this::tie);
      } else if (hints.isEmpty()) {
        unknowns().limit(1).forEach(j -> settle(j, 0));
      } else {
        hints.values().iterator().next().forEach((j, offered) -> settle(j, lowerMedian(offered)));
      }
    }
    unknowns().forEach(j -> settle(j, 0));
    ties.keySet().forEach(j -> settle(j, sizeOf(j).log));
  }

  private boolean canTie() {
    return sums.stream()
        .anyMatch(
            sum ->
                sum.stream().filter(size -> size.power != 0).map(Size::variable).distinct().count()
                    > 1);
  }

  /** Likens terms whose variables have no size, so that a product of them may give them one. */
  private void tie(List<Size> sum) {
    Size first = null;
    for (Size size : sum) {
      if (size.power != 0 && !ties.containsKey(size.variable)) {
        first = Objects.requireNonNullElse(first, size);
        if (size.variable != first.variable) {
          ties.put(
              size.variable,
              new Size(
                  (first.log - size.log) / size.power, first.variable, first.power / size.power));
        }
      }
    }
  }

  private Size sizeOf(int j) {
    Size size = new Size(0, j, 1);
    while (Double.isNaN(logs[size.variable])) {
      Size tie = ties.get(size.variable);
      if (tie == null) {
        return size;
      }
      size = new Size(size.log + size.power * tie.log, tie.variable, size.power * tie.power);
    }
    return Size.known(size.log + size.power * logs[size.variable]);
  }

  double ofVariable(int j) {
    return logs[j];
  }

  /** The size of the largest term that is not constant; NaN if there is none. */
  double ofLargest(List<Term> terms) {
    return terms.stream()
        .filter(term -> !term.factors().isEmpty())
        .map(this::sizeOf)
        .filter(Objects::nonNull)
        .mapToDouble(Size::log)
        .max()
        .orElse(Double.NaN);
  }

  private IntStream unknowns() {
    return IntStream.range(0, logs.length)
        .filter(j -> Double.isNaN(logs[j]) && !ties.containsKey(j));
  }

  private void settle(int j, double log) {
    logs[j] = withinBounds(j, log);
  }

  private double withinBounds(int j, double log) {
    double lower = program.lower()[j];
    double upper = program.upper()[j];
    double most = Math.max(Math.abs(lower), Math.abs(upper));
    return most == 0
        ? log
        : Math.max(log(Math.max(0, Math.max(lower, -upper))), Math.min(log, log(most)));
  }

  private void gatherHints(double[] start) {
    hints.clear();
    sums.clear();
    unknowns()
        .forEach(
            j -> {
              hint(Evidence.STRONG, j, log(start[j]));
              hint(Evidence.DOUBTFUL, j, withinBounds(j, 0) == 0 ? Double.NaN : withinBounds(j, 0));
            });
    program.rows().forEach(this::gatherHints);
    for (List<Term> part : costs) {
      List<Size> sizes = sizesOf(part, false);
      balance(sizes, Evidence.WEAK);
      balancePowers(sizes, Evidence.WEAK);
    }
  }

  private void gatherHints(Program.Row row) {
    List<Term> terms = Objects.requireNonNullElse(Formula.termsOf(row.body()), List.of());
    double constant =
        terms.stream()
            .filter(term -> term.factors().isEmpty())
            .mapToDouble(Term::coefficient)
            .sum();
    List<Size> sizes = sizesOf(terms, false);
    double forced = Math.max(row.lower() - constant, constant - row.upper());
    if (forced > 0) {
      sizes.add(Size.known(log(forced)));
    }
    balanceSum(sizes);
    for (double limit : new double[] {row.lower(), row.upper()}) {
      double room = log(limit - constant);
      sizes.forEach(
          size -> equate(size, Size.known(room), room < HUGE ? Evidence.WEAK : Evidence.DOUBTFUL));
    }
  }

  private List<Size> sizesOf(List<Term> terms, boolean withConstants) {
    List<Size> sizes = new ArrayList<>();
    for (Term term : terms) {
      Size size = withConstants || !term.factors().isEmpty() ? sizeOf(term) : null;
      if (size != null) {
        sizes.add(size);
      }
    }
    return sizes;
  }

  /** Null if the term is zero, or has several variables without a size. */
  private @Nullable Size sizeOf(Term term) {
    Size product = term.coefficient() == 0 ? null : Size.known(log(term.coefficient()));
    for (Term.Factor factor : term.factors()) {
      Size base = sizeOf(factor.base());
      boolean fits =
          product != null
              && base != null
              && (product.power == 0 || base.power == 0 || product.variable == base.variable);
      product =
          product == null || base == null || !fits
              ? null
              : new Size(
                  product.log + factor.power() * base.log,
                  base.power == 0 ? product.variable : base.variable,
                  product.power + factor.power() * base.power);
    }
    return product;
  }

  private @Nullable Size sizeOf(Expression part) {
    if (part instanceof Expression.Variable variable) {
      return sizeOf(variable.index());
    }
    if (part instanceof Expression.Call call && call.function() != Elementary.SQRT) {
      Size argument = sizeOf(call.argument());
      if (call.function() == Elementary.ABS) {
        return argument;
      }
      equate(
          argument,
          Size.known(0),
          call.function() == Elementary.LOG ? Evidence.WEAK : Evidence.STRONG);
      return Size.known(0);
    }
    if (part instanceof Expression.Power power && Term.hasVariable(power.exponent())) {
      equate(sizeOf(power.base()), Size.known(0), Evidence.WEAK);
      equate(sizeOf(power.exponent()), Size.known(0), Evidence.WEAK);
      return Size.known(0);
    }
    List<Size> sizes = sizesOf(Term.split(part), true);
    balanceSum(sizes);
    return sizes.stream()
        .filter(size -> size.power == 0 || sizes.size() == 1)
        .max(Comparator.comparingDouble(Size::log))
        .orElse(null);
  }

  private void balanceSum(List<Size> sizes) {
    if (!balance(sizes, Evidence.STRONG)) {
      balancePowers(sizes, Evidence.STRONG);
    }
  }

  /** Likens the terms to those that are known, and returns whether there are any. */
  private boolean balance(List<Size> sizes, Evidence evidence) {
    List<Double> known = sizes.stream().filter(size -> size.power == 0).map(Size::log).toList();
    if (!known.isEmpty()) {
      Size usual = Size.known(lowerMedian(known));
      sizes.forEach(size -> equate(size, usual, evidence));
    }
    return !known.isEmpty();
  }

  /** Likens different powers of one variable. */
  private void balancePowers(List<Size> sizes, Evidence evidence) {
    sums.add(sizes);
    Map<Integer, Size> first = new HashMap<>();
    sizes.stream()
        .filter(size -> size.power != 0)
        .forEach(size -> equate(size, first.computeIfAbsent(size.variable, j -> size), evidence));
  }

  private void equate(@Nullable Size size, Size other, Evidence evidence) {
    if (size != null && size.power != 0) {
      hint(evidence, size.variable, (other.log - size.log) / (size.power - other.power));
    }
  }

  private void hint(Evidence evidence, int variable, double log) {
    if (Double.isFinite(log)) {
      hints
          .computeIfAbsent(evidence, kind -> new HashMap<>())
          .computeIfAbsent(variable, j -> new ArrayList<>())
          .add(log);
    }
  }

  /** A size that is too small does less harm, since a unit grows with its variable. */
  private static double lowerMedian(List<Double> values) {
    return values.stream().sorted().toList().get((values.size() - 1) / 2);
  }

  private static double log(double value) {
    return Math.log(Math.abs(value)) / Math.log(2);
  }
}
