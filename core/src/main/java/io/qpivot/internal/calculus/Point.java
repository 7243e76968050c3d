package io.qpivot.internal.calculus;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.Arrays;
import java.util.List;

/** A program's functions and gradients at x. No array may be changed. */
public record Point(Program program, double[] x, Jet objective, List<Jet> rows) {
  /** Evaluates every function. */
  public static Point of(Program program, double[] x) {
    List<Jet> rows = program.rows().stream().map(row -> row.body().at(x)).toList();
    return new Point(program, x, program.objective().at(x), rows);
  }

  /** The point at x plus a multiple of a direction, kept within the bounds. */
  public Point moved(double step, double[] direction) {
    double[] next = x.clone();
    Vectors.addScaled(next.length, step, direction, 0, next, 0);
    // Steps that close in on 0 would else end among numbers whose products underflow.
    Arrays.setAll(next, j -> Math.abs(next[j]) < Tolerances.VANISHED_ENTRY ? 0 : next[j]);
    return of(program, program.clip(next));
  }

  /** The move that leads here from another point. */
  public double[] moveFrom(Point other) {
    double[] move = x.clone();
    Vectors.addScaled(move.length, -1, other.x, 0, move, 0);
    return move;
  }

  /** Whether the point lies in every function's domain. */
  public boolean isFinite() {
    return objective.isFinite() && rows.stream().allMatch(Jet::isFinite);
  }

  /** The value that is minimised. */
  public double value() {
    return program.sign() * objective.value();
  }

  /** The gradient of that value. */
  public double[] gradient() {
    return reducedGradient(new double[0]);
  }

  /** The gradient less J'y. */
  public double[] reducedGradient(double[] y) {
    double[] gradient = new double[x.length];
    objective.addTo(gradient, program.sign());
    for (int i = 0; i < y.length; i++) {
      rows.get(i).addTo(gradient, -y[i]);
    }
    return gradient;
  }

  /** The sizes of the terms of {@link #reducedGradient}. */
  public double[] gradientSizes(double[] y) {
    double[] sizes = new double[x.length];
    objective.addSizesTo(sizes, 1);
    for (int i = 0; i < y.length; i++) {
      rows.get(i).addSizesTo(sizes, y[i]);
    }
    return sizes;
  }

  /** Reports the Hessian of the Lagrangian. */
  public void addHessian(double[] y, Differentiable.Entries entries) {
    program.objective().addHessian(x, program.sign(), entries);
    for (int i = 0; i < y.length; i++) {
      if (y[i] != 0) {
        program.rows().get(i).body().addHessian(x, -y[i], entries);
      }
    }
  }

  /** How far a row lies outside its limits. */
  public double violation(int row) {
    return program.rows().get(row).violation(rows.get(row).value());
  }

  /** Whether a row's distance from its limits is comparable to its terms, or larger. */
  public boolean isFarInside(int row) {
    Program.Row limits = program.rows().get(row);
    Jet jet = rows.get(row);
    return Math.min(jet.value() - limits.lower(), limits.upper() - jet.value()) > jet.size() / 2;
  }

  /** What a move of a variable is measured against. */
  public double unit(int variable) {
    return Math.max(1, Math.abs(x[variable]));
  }

  /** The largest entry of a move, in those units. */
  public double lengthOf(double[] move) {
    double length = 0;
    for (int j = 0; j < move.length; j++) {
      length = Math.max(length, Math.abs(move[j]) / unit(j));
    }
    return length;
  }

  /**
   * Whether a variable has no bound in reach in a direction: 1e7 units away, one stands for none.
   */
  public boolean isUnlimited(int variable, double direction) {
    return Math.abs(program.boundOf(variable, -direction) - x[variable]) >= 1e7 * unit(variable);
  }

  /** Whether the point has run so far that no optimum is in sight; 1e20 counts as infinite. */
  public boolean hasDiverged() {
    return Vectors.maxAbs(x) > 1e20 || value() < -1e100;
  }

  /** The size of the Lagrangian's terms, which its rounding scales with. */
  public double size(double[] y) {
    double size = objective.size();
    for (int i = 0; i < y.length; i++) {
      size += Math.abs(y[i]) * rows.get(i).size();
    }
    return size;
  }

  /** How far a row lies above the limit that its multiplier belongs to, times that multiplier. */
  public double pricedSlack(int row, double y) {
    return y == 0 ? 0 : y * (rows.get(row).value() - program.rows().get(row).limitOf(y));
  }
}
