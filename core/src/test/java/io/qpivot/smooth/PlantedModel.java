package io.qpivot.smooth;

import io.qpivot.result.Status;
import io.qpivot.testing.Models;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A small smooth model with a known answer. Its text writes variable j as #j. */
final class PlantedModel {
  enum Kind {
    CONVEX,
    EPIGRAPH,
    NONCONVEX,
    SADDLE,
    DEGENERATE,
    NORM,
    ENTROPY,
    GEOMETRIC,
    NOT_ATTAINED,
    CONFLICT,
    BILINEAR,
    EQUATIONS,
    FAR_AWAY
  }

  record Row(double lower, String body, double upper) {}

  private static final double NONE = Double.POSITIVE_INFINITY;
  final Kind kind;
  final int n;
  final double[] x;
  final double[] lower;
  final double[] upper;

  /** NaN where the variable starts by default. */
  final double[] start;

  final List<Row> rows = new ArrayList<>();
  String objective = "0";

  private final Random random;

  /** The Lagrangian's gradient at x, which a linear term cancels in the end. */
  private final double[] slopes;

  PlantedModel(Kind kind, Random random) {
    this.kind = kind;
    this.random = random;
    n = 3 + random.nextInt(3);
    x = IntStream.range(0, n).mapToDouble(j -> random.nextInt(-4, 5) / 2.0).toArray();
    lower = DoubleStream.generate(() -> -NONE).limit(n).toArray();
    upper = DoubleStream.generate(() -> NONE).limit(n).toArray();
    start = DoubleStream.generate(() -> Double.NaN).limit(n).toArray();
    slopes = new double[n];
    switch (kind) {
      case CONVEX, NONCONVEX -> plantConditions(n);
      case EPIGRAPH -> plantEpigraph();
      case SADDLE -> plantSaddle();
      case DEGENERATE -> plantDegenerate();
      case NORM -> plantNorm();
      case ENTROPY -> plantEntropy();
      case GEOMETRIC -> plantGeometric();
      case NOT_ATTAINED -> plantLimit();
      case BILINEAR -> plantBilinear();
      case EQUATIONS -> plantEquations();
      case FAR_AWAY -> plantFarAway();
      default -> plantConflict();
    }
  }

  Status status() {
    return switch (kind) {
      case NONCONVEX, SADDLE, DEGENERATE, BILINEAR, EQUATIONS -> Status.LOCAL_OPTIMUM;
      case NOT_ATTAINED -> Status.INACCURATE;
      case CONFLICT -> Status.INFEASIBLE;
      default -> Status.OPTIMAL;
    };
  }

  private double coefficient() {
    return random.nextInt(1, 5) * (random.nextBoolean() ? 0.5 : -0.5);
  }

  private String offset(int j, double from) {
    return "(#" + j + " - (" + from + "))";
  }

  /** A convex function of one variable, whose slope at x is added with a weight. */
  private String bowl(int j, double weight) {
    double c = coefficient();
    String moved = offset(j, x[j] - c);
    switch (random.nextInt(3)) {
      case 0 -> {
        slopes[j] += weight * 2 * c;
        return moved + "^2";
      }
      case 1 -> {
        slopes[j] += weight * (Math.exp(c) + 2 * c);
        return "exp" + moved + " + " + moved + "^2";
      }
      default -> {
        slopes[j] += weight * (4 * c * c * c + 2 * c);
        return moved + "^4 + " + moved + "^2";
      }
    }
  }

  private String line(int count, double weight) {
    StringJoiner sum = new StringJoiner(" + ");
    for (int j = 0; j < count; j++) {
      double a = coefficient();
      slopes[j] += weight * a;
      sum.add("(" + a + ")*#" + j);
    }
    return sum.toString();
  }

  private double valueOf(String body) {
    String names =
        IntStream.range(0, n).mapToObj(j -> "var x" + j + ";").collect(Collectors.joining());
    try {
      return Models.read(names + "minimize f: " + body.replace('#', 'x') + ";")
          .objective()
          .valueAt(x);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void cancelSlopes(int count) {
    for (int j = 0; j < count; j++) {
      objective += " - (" + slopes[j] + ")*#" + j;
    }
  }

  /** Limits are idle, or active with or without a multiplier. */
  private void plantConditions(int count) {
    for (int j = 0; j < count; j++) {
      objective += " + " + bowl(j, 1);
      int bound = random.nextInt(6);
      lower[j] = bound < 2 ? x[j] - 3 * bound : -NONE;
      slopes[j] -= bound == 0 ? random.nextInt(3) : 0;
      upper[j] = bound == 1 || bound == 2 ? x[j] + 5 : NONE;
    }
    for (int i = random.nextInt(3); i > 0; i--) {
      int y = random.nextInt(3);
      String body =
          random.nextBoolean()
              ? line(count, y)
              : bowl(0, y) + " + " + bowl(count - 1, y) + " + " + line(count, y);
      rows.add(new Row(-NONE, body, valueOf(body) + (y == 0 && random.nextBoolean() ? 4 : 0)));
    }
    if (kind == Kind.NONCONVEX) {
      // The weight is too small to undo the objective's curvature, so x is the only optimum.
      slopes[0] += 0.25 * x[1];
      slopes[1] += 0.25 * x[0];
      String body = "#0*#1 + " + line(count, 0.25);
      rows.add(new Row(valueOf(body), body, valueOf(body)));
      Arrays.setAll(start, j -> x[j] + 0.1 * random.nextDouble());
    }
    cancelSlopes(count);
  }

  private void plantEpigraph() {
    plantConditions(n - 1);
    x[n - 1] = valueOf(objective);
    rows.add(new Row(-NONE, objective + " - #" + (n - 1), 0));
    objective = "#" + (n - 1);
  }

  private void addBowls(int first) {
    for (int j = first; j < n; j++) {
      objective += " + " + offset(j, x[j]) + "^2";
    }
  }

  /**
   * The steps from the start lead to a saddle on the ellipse, and the optimum is on its other axis.
   */
  private void plantSaddle() {
    lower[0] = 0;
    lower[1] = 0;
    start[0] = 0;
    start[1] = 3;
    x[0] = 1 + random.nextInt(4);
    x[1] = 0;
    rows.add(new Row(1, "(#0/" + x[0] + ")^2 + (#1/2)^2", NONE));
    objective = "#1 + #0^2/" + 8 * x[0] * x[0];
    addBowls(2);
  }

  /** An inflection on the way, and no curvature at the optimum. */
  private void plantDegenerate() {
    start[0] = x[0] + 2;
    lower[0] = x[0];
    start[1] = x[1] + 1;
    objective = offset(0, x[0] + 1) + "^3 + " + offset(1, x[1]) + "^4";
    addBowls(2);
  }

  /** The start is a maximum along the row, and only the row curves the objective there. */
  private void plantBilinear() {
    double side = 1 + random.nextInt(3);
    Arrays.fill(start, 0, 2, side);
    lower[0] = 0;
    lower[1] = side;
    x[0] = 0;
    x[1] = 2 * side;
    objective = "#0*#1";
    rows.add(new Row(2 * side, "#0 + #1", 2 * side));
    addBowls(2);
  }

  /** A triangular system whose diagonal rises, so it has one solution. */
  private void plantEquations() {
    for (int j = 0; j < n; j++) {
      String body =
          line(j, 0) + (j == 0 ? "" : " + ") + "#" + j + " + exp" + offset(j, x[j] - coefficient());
      rows.add(new Row(valueOf(body), body, valueOf(body)));
    }
  }

  /** A convex row bounds the objective, and the start is far from its bottom. */
  private void plantFarAway() {
    boolean steep = random.nextBoolean();
    x[0] = coefficient() * (steep ? random.nextInt(1, 30) : Math.pow(10, random.nextInt(1, 6)));
    x[1] = steep ? 2 : 1;
    String moved = offset(0, x[0]);
    rows.add(
        new Row(
            -NONE,
            (steep ? "exp" + moved + " + exp(-" + moved + ")" : moved + "^2 + 1") + " - #1",
            0));
    objective = "#1";
    addBowls(2);
  }

  private void plantNorm() {
    x[0] = coefficient();
    x[1] = coefficient();
    objective = "sqrt(#0^2 + #1^2)";
    rows.add(new Row(x[0] * x[0] + x[1] * x[1], "(" + x[0] + ")*#0 + (" + x[1] + ")*#1", NONE));
    addBowls(2);
  }

  private void makePositive() {
    Arrays.setAll(x, j -> Math.abs(coefficient()));
    Arrays.fill(lower, 0);
  }

  private void plantEntropy() {
    makePositive();
    for (int j = 0; j < n; j++) {
      objective += " + #" + j + "*log(#" + j + ")";
      slopes[j] += Math.log(x[j]) + 1;
    }
    String equality = line(n, coefficient());
    String inequality = line(n, random.nextInt(3));
    rows.add(new Row(valueOf(equality), equality, valueOf(equality)));
    rows.add(new Row(-NONE, inequality, valueOf(inequality)));
    cancelSlopes(n);
  }

  /**
   * By the inequality of the means, x has the least weighted sum of all points with its product.
   */
  private void plantGeometric() {
    makePositive();
    String product = IntStream.range(0, n).mapToObj(j -> "#" + j).collect(Collectors.joining("*"));
    for (int j = 0; j < n; j++) {
      objective += " + #" + j + "/" + x[j];
    }
    rows.add(new Row(valueOf(product), product, NONE));
  }

  private void plantLimit() {
    List<String> limits =
        List.of(
            "exp(#0 - #1) + #1^2",
            "sqrt(1 + #0^2) - #0 + #1^2",
            "exp(#0 + #1) + (#0 - #1)^2",
            "1/(1 + #0^2) + #1^2",
            "log(1 + exp(#0)) + (#1 - 1)^2");
    objective = limits.get(random.nextInt(limits.size()));
    addBowls(2);
  }

  private void plantConflict() {
    plantConditions(n);
    String body = line(n, 0);
    rows.add(new Row(-NONE, body, valueOf(body)));
    rows.add(new Row(valueOf(body) + 0.01, body, NONE));
  }
}
