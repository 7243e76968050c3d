package io.qpivot.internal.convex.textbook;

import io.qpivot.internal.prepare.scale.ScaledProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A problem as the textbooks want it: minimise p'x + x'Cx/2 over Ax = b, x &ge; 0. A variable is
 * measured from one of its bounds, or split into two parts. Every other limit becomes an equation,
 * with a slack unless it is an equality.
 */
final class StandardForm {
  /** Measuring from a bound further out than this would round away the digits near zero. */
  private static final double FARTHEST_ORIGIN = 1e3;

  /** A column that moves a variable by {@code sign}, from its bound or else from zero. */
  private record Part(int variable, int sign, boolean fromBound) {}

  /** A limit of a variable or a row: side 1 is a lower one, -1 an upper one, 0 an equality. */
  private record Equation(int index, int side, int slack) {}

  private final ScaledProblem problem;
  private final DenseQp qp;
  private final double[] origin;
  private final List<Part> parts = new ArrayList<>();
  private final List<Equation> equations = new ArrayList<>();
  private final List<Equation> slacks = new ArrayList<>();

  StandardForm(ScaledProblem problem) {
    this.problem = problem;
    qp = DenseQp.of(problem);
    origin = new double[qp.variables()];
    int[] measuredFrom = new int[qp.size()];
    Arrays.setAll(measuredFrom, index -> index < origin.length ? addParts(index) : 0);
    for (int index = 0; index < qp.size(); index++) {
      if (qp.lower()[index] == qp.upper()[index]) {
        equations.add(new Equation(index, 0, -1));
        continue;
      }
      for (int side = 1; side >= -1; side -= 2) {
        if (side != measuredFrom[index] && Double.isFinite(limit(index, side))) {
          slacks.add(new Equation(index, side, columns()));
          equations.add(slacks.get(slacks.size() - 1));
        }
      }
    }
  }

  private int addParts(int variable) {
    int side = Math.abs(limit(variable, 1)) <= Math.abs(limit(variable, -1)) ? 1 : -1;
    if (side * limit(variable, side) < -FARTHEST_ORIGIN) {
      parts.add(new Part(variable, 1, false));
      parts.add(new Part(variable, -1, false));
      return 0;
    }
    origin[variable] = limit(variable, side);
    parts.add(new Part(variable, side, true));
    return side;
  }

  private double limit(int index, int side) {
    return (side >= 0 ? qp.lower() : qp.upper())[index];
  }

  int columns() {
    return parts.size() + slacks.size();
  }

  int equations() {
    return equations.size();
  }

  /** The column of an equation's slack, or -1. */
  int slackOf(int equation) {
    return equations.get(equation).slack();
  }

  /** An entry of A. */
  double coefficient(int equation, int column) {
    Equation limit = equations.get(equation);
    if (column >= parts.size()) {
      return column == limit.slack() ? -limit.side() : 0;
    }
    Part part = parts.get(column);
    return part.sign() * qp.coefficient(limit.index(), part.variable());
  }

  /** An entry of b. */
  double rightSide(int equation) {
    Equation limit = equations.get(equation);
    return limit(limit.index(), limit.side()) - qp.valueOf(limit.index(), origin);
  }

  /** An entry of C. */
  double curvature(int first, int second) {
    if (first >= parts.size() || second >= parts.size()) {
      return 0;
    }
    Part row = parts.get(first);
    Part column = parts.get(second);
    return row.sign() * column.sign() * qp.hessian()[row.variable()][column.variable()];
  }

  /** An entry of p. */
  double cost(int column) {
    return column >= parts.size()
        ? 0
        : parts.get(column).sign() * qp.gradient(parts.get(column).variable(), origin);
  }

  String columnName(int column) {
    if (column >= parts.size()) {
      return "slack of " + limitName(slacks.get(column - parts.size()));
    }
    Part part = parts.get(column);
    return problem.name(part.variable()) + (part.fromBound() ? "" : part.sign() > 0 ? "+" : "-");
  }

  String equationName(int equation) {
    return limitName(equations.get(equation));
  }

  private String limitName(Equation limit) {
    int index = limit.index();
    boolean twoSided = Double.isFinite(limit(index, 1) - limit(index, -1)) && limit.side() != 0;
    return problem.name(index) + (twoSided ? limit.side() > 0 ? " (lower)" : " (upper)" : "");
  }

  /** The move of the problem's variables that a move of the columns makes. */
  double[] direction(double[] columns) {
    double[] move = new double[origin.length];
    for (int k = 0; k < parts.size(); k++) {
      move[parts.get(k).variable()] += parts.get(k).sign() * columns[k];
    }
    return move;
  }

  /** The problem's variables; one whose bound has no slack left is exactly at that bound. */
  double[] point(double[] columns) {
    double[] x = direction(columns);
    Arrays.setAll(x, j -> DenseQp.minus(origin[j], -x[j]));
    for (Equation limit : slacks) {
      if (limit.index() < x.length && columns[limit.slack()] == 0) {
        x[limit.index()] = limit(limit.index(), limit.side());
      }
    }
    return x;
  }

  /** The problem's duals, from the multipliers v of x &ge; 0 and u of Ax = b. */
  double[] duals(double[] v, double[] u) {
    double[] duals = new double[qp.size()];
    for (int k = 0; k < parts.size(); k++) {
      Part part = parts.get(k);
      duals[part.variable()] += part.fromBound() ? part.sign() * Math.max(0, v[k]) : 0;
    }
    for (int i = 0; i < equations.size(); i++) {
      Equation limit = equations.get(i);
      duals[limit.index()] +=
          limit.side() == 0 ? u[i] : limit.side() * Math.max(0, v[limit.slack()]);
    }
    return duals;
  }
}
