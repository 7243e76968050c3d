package io.qpivot.internal.calculus.geometric;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Formula;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Minimise a posynomial, or maximise a monomial, where posynomials are at most monomials and
 * monomials equal each other. In the logarithms of the variables it is convex.
 */
public final class GeometricProgram {
  /** A side of a row as log(posynomial / monomial) <= 0; the sign is 1 for an upper limit. */
  private record Side(int row, int sign, LogSumExp ratio, LogSumExp monomial, boolean equality) {}

  /** The weights of the objective's terms and then of each row's, and the bound that they give. */
  public record Dual(List<double[]> weights, double bound) {}

  private final Program original;
  private final List<Side> sides = new ArrayList<>();

  /** Variables that must not vanish, because a row was divided by them, and those that cannot. */
  private final Set<Integer> divisors = new HashSet<>();

  private final Set<Integer> positive = new HashSet<>();
  private final LogSumExp objective;

  /** The minimised value is a constant plus this sign times exp(sign times the log objective). */
  private final int sign;

  private final double constant;

  private GeometricProgram(Program original, Signomial cost, double constant) {
    this.original = original;
    this.constant = constant;
    sign = cost.part(1).size() > 0 ? 1 : -1;
    objective = Signomial.constant(1).timesEach(cost.part(sign), sign).logarithm();
    Stream.concat(cost.variables(-1), cost.part(-1).variables(1)).forEach(positive::add);
  }

  /** Recognises one; null if the program is of another kind. */
  public static @Nullable GeometricProgram of(Program program) {
    Signomial written =
        Arrays.stream(program.lower()).allMatch(bound -> bound >= 0)
                && Arrays.stream(program.upper()).allMatch(bound -> bound > 0)
            ? Signomial.of(Formula.termsOf(program.objective()))
            : null;
    if (written == null) {
      return null;
    }
    Signomial cost = Signomial.constant(0).add(written, program.sign());
    double constant =
        Objects.requireNonNullElse(cost.terms().remove(new TreeMap<Integer, Double>()), 0.0);
    if (cost.size() == 0 || (cost.size() > 1 && cost.part(-1).size() > 0)) {
      return null;
    }
    GeometricProgram geometric = new GeometricProgram(program, cost, constant);
    return IntStream.range(0, program.rows().size()).allMatch(geometric::addRow)
            && geometric.divisors.stream()
                .allMatch(j -> program.lower()[j] > 0 || geometric.positive.contains(j))
        ? geometric
        : null;
  }

  private boolean addRow(int i) {
    Program.Row row = original.rows().get(i);
    Signomial body = Signomial.of(Formula.termsOf(row.body()));
    if (body == null) {
      return false;
    }
    body.variables(-1).forEach(positive::add);
    boolean equality = row.lower() == row.upper();
    return addSide(i, 1, body, row.upper(), equality)
        && (equality || addSide(i, -1, body, row.lower(), false));
  }

  private boolean addSide(int row, int side, Signomial body, double limit, boolean equality) {
    if (Double.isInfinite(limit)) {
      return true;
    }
    Signomial excess = Signomial.constant(-side * limit).add(body, side);
    Signomial small = excess.part(1);
    Signomial large = excess.part(-1);
    if (small.size() == 0 || large.size() != 1 || (equality && small.size() != 1)) {
      return small.size() == 0 && !equality;
    }
    noteDivision(large, small);
    if (equality) {
      noteDivision(small, large);
    }
    sides.add(
        new Side(row, side, small.timesEach(large, -1).logarithm(), large.logarithm(), equality));
    return true;
  }

  /** Dividing xy >= x by x would lose the points with x = 0, unless something rules them out. */
  private void noteDivision(Signomial large, Signomial small) {
    boolean aboveZero =
        small.terms().keySet().stream()
            .anyMatch(
                powers ->
                    powers.keySet().stream()
                        .allMatch(j -> original.lower()[j] > 0 || positive.contains(j)));
    large.variables(1).forEach((aboveZero ? positive : divisors)::add);
  }

  public Program original() {
    return original;
  }

  /** The convex program in the logarithms of the variables. */
  public Program logarithmic() {
    List<Program.Row> rows = new ArrayList<>();
    for (Side side : sides) {
      double lower = side.equality ? 0 : Double.NEGATIVE_INFINITY;
      rows.add(
          new Program.Row(original.rows().get(side.row).name(), lower, side.ratio.simplest(), 0));
    }
    return new Program(
        1, objective.simplest(), rows, logs(original.lower()), logs(original.upper()));
  }

  private static double[] logs(double[] values) {
    return Arrays.stream(values).map(Math::log).toArray();
  }

  /** The original point that a point in logarithms stands for. */
  public Point pointOf(Candidate inLogs) {
    return Point.of(
        original, original.clip(Arrays.stream(inLogs.point().x()).map(Math::exp).toArray()));
  }

  /** The multipliers of the original rows. */
  public double[] multipliersOf(Candidate inLogs) {
    double[] y = new double[original.rows().size()];
    for (int k = 0; k < sides.size(); k++) {
      Side side = sides.get(k);
      double logRatio =
          sign * inLogs.point().value() - side.monomial.at(inLogs.point().x()).value();
      y[side.row] += side.sign * inLogs.y()[k] * Math.exp(logRatio);
    }
    return y;
  }

  /** The dual solution. Its bound is the product of each (coefficient / share) ^ weight. */
  public Dual dualOf(Candidate inLogs) {
    double[] x = inLogs.point().x();
    double logBound = objective.dualValue(x);
    for (int k = 0; k < sides.size(); k++) {
      logBound -= inLogs.y()[k] * sides.get(k).ratio.dualValue(x);
    }
    for (int j = 0; j < x.length; j++) {
      double z = inLogs.z()[j];
      logBound += z == 0 ? 0 : z * inLogs.point().program().boundOf(j, z);
    }
    return new Dual(
        weightsOf(inLogs), original.sign() * (constant + sign * Math.exp(sign * logBound)));
  }

  private List<double[]> weightsOf(Candidate inLogs) {
    double[] x = inLogs.point().x();
    List<double[]> weights =
        new ArrayList<>(Collections.nCopies(original.rows().size() + 1, new double[0]));
    weights.set(0, objective.shares(x));
    for (int k = 0; k < sides.size(); k++) {
      double total = 0 - inLogs.y()[k];
      Side side = sides.get(k);
      if (total != 0 || weights.get(side.row + 1).length == 0) {
        weights.set(
            side.row + 1,
            Arrays.stream(side.ratio.shares(x)).map(share -> total * share).toArray());
      }
    }
    return weights;
  }
}
