package io.qpivot.internal.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.mandate.Charges;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Factors;
import io.qpivot.internal.mandate.RiskModel;
import io.qpivot.internal.mandate.Target;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.mandate.Universe;
import io.qpivot.model.Hessian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A seeded mandate on a factor model. Many are degenerate, and some infeasible or unbounded. */
final class RandomMandate {
  private static final double FAR = Double.POSITIVE_INFINITY;

  final Terms terms;
  final Target goal;

  private final Random random;
  private final int size;
  private final List<Constraint> rows = new ArrayList<>();

  /** A curved mandate may have caps on risks and market impact. */
  RandomMandate(long seed, boolean curved) {
    random = new Random(new SplittableRandom(seed).nextLong());
    size = 4 + random.nextInt(chance(0.1) ? 200 : 60);
    Factors factors = factors();
    double step = chance(0.15) ? 0.02 : 1e-9;
    double spread = chance(0.07) ? 0 : 0.03;
    double[] means = each(i -> step * Math.rint((0.05 + spread * random.nextGaussian()) / step));
    Universe universe = new Universe(means, new RiskModel(factors));
    double[] index = shares(1);
    double[] holdings = chance(0.2) ? index : shares(chance(0.5) ? 0.4 : 1);
    double least = chance(0.6) ? 0 : chance(0.2) ? -FAR : -3.0 / size;
    double most = chance(0.15) ? 1.0 / (size / 2) : chance(0.3) ? FAR : 5.0 / size;
    double[] lower = each(i -> chance(0.02) ? 0.5 / size : least);
    double[] upper = each(i -> chance(0.02) ? Math.max(0, lower[i]) : most);
    addRows(factors, index, holdings, least < 0);
    boolean tracks = chance(0.5);
    double[] against = tracks && chance(0.5) ? index : shares(1);
    if (curved && chance(0.5)) {
      add(
          Constraint.Kind.RISK,
          Column.EMPTY,
          -FAR,
          Math.sqrt(universe.risk().variance(index)) * random.nextDouble(0.7, 1.3));
    }
    if (curved && chance(0.5)) {
      add(Constraint.Kind.TRACKING_ERROR, Column.EMPTY, -FAR, random.nextDouble(0.005, 0.08));
    }
    double cost = chance(0.5) ? 0 : 0.003;
    double impact = curved && chance(0.5) ? 0.1 : 0;
    Charges charges =
        new Charges(
            each(i -> cost * random.nextInt(3)),
            each(i -> impact * random.nextInt(4)),
            chance(0.3) ? 0.01 : 0);
    terms =
        new Terms(
            universe,
            lower,
            upper,
            rows,
            holdings,
            charges,
            tracks ? index : new double[size],
            tracks,
            against);
    goal = goal(Math.sqrt(terms.squaredRisk(holdings)) + 0.01);
  }

  private boolean chance(double share) {
    return random.nextDouble() < share;
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }

  private double[] shares(double held) {
    double[] amounts = each(i -> i == 1 || chance(held) ? Math.exp(random.nextGaussian()) : 0);
    double sum = Vectors.sumAbs(amounts);
    return each(i -> amounts[i] / sum);
  }

  /** Perhaps with cash, with funds that have no specific risk, or with none, as a short history. */
  private Factors factors() {
    int styles = 1 + random.nextInt(Math.min(8, size / 2));
    int industries = chance(0.5) ? 0 : size / 8;
    boolean hasCash = chance(0.25);
    double funds = chance(0.6) ? 0 : chance(0.5) ? 0.1 : 1;
    List<Column> loadings = new ArrayList<>();
    for (int k = 0; k < styles + industries; k++) {
      int factor = k;
      IntToDoubleFunction loading =
          k < styles
              ? i -> factor == 0 ? 1 : random.nextGaussian()
              : i -> i % industries == factor - styles ? 1 : 0;
      loadings.add(Column.of(each(i -> hasCash && i == 0 ? 0 : loading.applyAsDouble(i))));
    }
    double[] specific =
        each(i -> (hasCash && i == 0) || chance(funds) ? 0 : random.nextDouble(0.01, 0.2));
    int count = loadings.size();
    double[] risks = random.doubles(count, 0.02, 0.16).toArray();
    double[] covariance = new double[count * count];
    Arrays.setAll(
        covariance, k -> risks[k / count] * risks[k % count] * (k / count == k % count ? 1 : 0.2));
    return Objects.requireNonNull(Factors.ofDefinite(loadings, specific, covariance));
  }

  private void addRows(Factors factors, double[] index, double[] holdings, boolean shorts) {
    double net = shorts && chance(0.2) ? 0 : 1;
    add(Constraint.Kind.NET, Column.of(each(i -> 1)), chance(0.15) ? net - 0.3 : net, net);
    double width = chance(0.15) ? 0 : random.nextDouble(0.1);
    boolean limitsFactors = chance(0.5);
    for (Column loading : factors.loadings().subList(1, limitsFactors ? factors.count() : 1)) {
      add(
          Constraint.Kind.EXPOSURE,
          loading,
          loading.dot(index) - width,
          loading.dot(index) + width);
    }
    for (int groups = chance(0.5) ? 0 : 2 + random.nextInt(3), g = 0; g < groups; g++) {
      int group = g;
      int count = groups;
      add(
          Constraint.Kind.GROUP,
          Column.of(each(i -> i % count == group ? 1 : 0)),
          chance(0.5) ? -FAR : random.nextDouble(0.5, 1.05) / count,
          random.nextDouble(1.05, 1.5) / count);
    }
    if (chance(shorts ? 0.6 : 0.1)) {
      add(Constraint.Kind.GROSS, Column.EMPTY, -FAR, chance(0.2) ? 1 : 1.6);
    }
    if (chance(0.4)) {
      add(
          Constraint.Kind.TURNOVER,
          Column.EMPTY,
          -FAR,
          chance(0.1) ? 0 : random.nextDouble(1.5) * Vectors.sumAbs(holdings));
    }
  }

  private void add(Constraint.Kind kind, Column coefficients, double min, double max) {
    double penalty =
        kind != Constraint.Kind.NET && chance(0.15) ? Math.pow(10, random.nextDouble(-2, 1)) : FAR;
    rows.add(new Constraint(kind, kind + " " + rows.size(), coefficients, min, max, penalty, 0));
  }

  private Target goal(double risk) {
    Target.Kind kind = Target.Kind.values()[random.nextInt(Target.Kind.values().length)];
    double value =
        switch (kind) {
          case TARGET_RETURN -> random.nextDouble(0.03, 0.09);
          case TARGET_RISK -> risk * random.nextDouble(0.4, 2);
          default -> Math.pow(10, random.nextDouble(-1.5, 2.5));
        };
    return new Target(kind, value, 0.02);
  }

  /** The same mandate with the covariance written out, which the general solver takes. */
  Terms dense() {
    Hessian covariance = terms.universe().risk().matrix();
    double[][] entries = new double[size][];
    Arrays.setAll(entries, i -> each(j -> covariance.get(i, j)));
    return terms.withUniverse(Universe.of(terms.universe().means(), Hessian.dense(entries)));
  }

  /** What the goal minimises. */
  double loss(double[] weights) {
    double risk = Math.sqrt(terms.squaredRisk(weights));
    double net = terms.netReturn(weights);
    return switch (goal.kind()) {
      case MIN_VARIANCE, TARGET_RETURN -> risk * risk;
      case TARGET_RISK -> -net;
      case RISK_AVERSION -> goal.value() * risk * risk / 2 - net;
      case MAX_SHARPE -> (goal.hurdle(terms) - net) / risk;
    };
  }
}
