package io.qpivot.model;

import io.qpivot.internal.support.SerialForms;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * An immutable quadratic program: minimise or maximise x'Px/2 + q'x + r subject to rl &le; Ax &le;
 * ru and xl &le; x &le; xu.
 *
 * <p>A limit of magnitude 1e20 or more is infinite. Limits that cross are allowed, and make the
 * problem infeasible. Variables are continuous, unless they are given another {@link VariableKind}.
 * Array getters return copies.
 */
@SuppressWarnings("serial")
public final class Problem implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double NO_LOWER = Double.NEGATIVE_INFINITY;
  private static final double NO_UPPER = Double.POSITIVE_INFINITY;
  private static final VariableKind[] NO_KINDS = {};

  /** A copy that nothing changes. Builders replace arrays and never write to them, so all share. */
  private final Builder parts;

  private Problem(Builder builder) {
    parts = new Builder(builder);
    parts.narrowBinaries();
  }

  /** Starts a problem from arrays: a zero objective to minimise, free variables and no rows. */
  public static Builder builder(int variables) {
    Checks.require(variables >= 0, "the number of variables is negative: " + variables);
    return new Builder(variables);
  }

  /** Starts a problem from named variables and rows. */
  public static NamedBuilder named() {
    return new NamedBuilder();
  }

  /**
   * Starts a variation of this problem. What is not replaced is shared, so a solver that has just
   * solved this one can keep its factorisation.
   */
  public Builder toBuilder() {
    return new Builder(parts);
  }

  /** The problem's name, which may be empty. */
  public String name() {
    return parts.name;
  }

  /** Whether to minimise or maximise. */
  public Sense sense() {
    return parts.sense;
  }

  /** The length of x. */
  public int variableCount() {
    return parts.costs.length;
  }

  /** The number of rows of A. */
  public int rowCount() {
    return parts.rowLower.length;
  }

  /** The matrix P. */
  public Hessian hessian() {
    return parts.hessian;
  }

  /** The vector q. */
  public double[] costs() {
    return parts.costs.clone();
  }

  /** The number r. */
  public double constant() {
    return parts.constant;
  }

  /** The matrix A. */
  public Matrix rows() {
    return parts.rows;
  }

  /** The vector rl. */
  public double[] rowLower() {
    return parts.rowLower.clone();
  }

  /** The vector ru. */
  public double[] rowUpper() {
    return parts.rowUpper.clone();
  }

  /** The vector xl. */
  public double[] lower() {
    return parts.lower.clone();
  }

  /** The vector xu. */
  public double[] upper() {
    return parts.upper.clone();
  }

  /** The kind of a variable. */
  public VariableKind kind(int variable) {
    Objects.checkIndex(variable, variableCount());
    return parts.kinds.length == 0 ? VariableKind.CONTINUOUS : parts.kinds[variable];
  }

  /** Whether every variable is continuous. */
  public boolean isContinuous() {
    return parts.kinds.length == 0;
  }

  /** The same problem with continuous variables. Bounds widen to take in a semi-continuous zero. */
  public Problem relaxed() {
    if (isContinuous()) {
      return this;
    }
    Builder relaxed = toBuilder();
    relaxed.kinds = NO_KINDS;
    relaxed.lower = lower();
    relaxed.upper = upper();
    for (int j = 0; j < parts.kinds.length; j++) {
      if (parts.kinds[j].isSemi()) {
        boolean crossed = parts.lower[j] > parts.upper[j];
        relaxed.lower[j] = crossed ? 0 : Math.min(0, parts.lower[j]);
        relaxed.upper[j] = crossed ? 0 : Math.max(0, parts.upper[j]);
      }
    }
    return relaxed.build();
  }

  /** The variables' names, by default x1, x2 and so on. Its {@code indexOf} is fast. */
  public List<String> variableNames() {
    return parts.variableNames;
  }

  /** The rows' names, by default c1, c2 and so on. Its {@code indexOf} is fast. */
  public List<String> rowNames() {
    return parts.rowNames;
  }

  private Object writeReplace() {
    return SerialProblem.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForms.withoutProxy();
  }

  /**
   * Builds a problem from arrays. Each setter copies its arguments and refuses bad ones at once.
   */
  public static final class Builder {
    private String name = "";
    private Sense sense = Sense.MINIMIZE;
    private Hessian hessian;
    private double[] costs;
    private double constant;
    private Matrix rows;
    private double[] rowLower = {};
    private double[] rowUpper = {};
    private double[] lower;
    private double[] upper;

    /** Empty if all are continuous. */
    private VariableKind[] kinds = NO_KINDS;

    private Names variableNames;
    private Names rowNames = Names.numbered("c", 0);

    private Builder(int variables) {
      hessian = Hessian.zero(variables);
      costs = new double[variables];
      rows = Matrix.zero(0, variables);
      lower = filled(variables, NO_LOWER);
      upper = filled(variables, NO_UPPER);
      variableNames = Names.numbered("x", variables);
    }

    private Builder(Builder other) {
      name = other.name;
      sense = other.sense;
      hessian = other.hessian;
      costs = other.costs;
      constant = other.constant;
      rows = other.rows;
      rowLower = other.rowLower;
      rowUpper = other.rowUpper;
      lower = other.lower;
      upper = other.upper;
      kinds = other.kinds;
      variableNames = other.variableNames;
      rowNames = other.rowNames;
    }

    private static double[] filled(int length, double value) {
      double[] values = new double[length];
      Arrays.fill(values, value);
      return values;
    }

    /** Sets the problem's name. */
    public Builder name(String name) {
      this.name = Objects.requireNonNull(name, "name");
      return this;
    }

    /** Sets whether to minimise or maximise. */
    public Builder sense(Sense sense) {
      this.sense = Objects.requireNonNull(sense, "sense");
      return this;
    }

    /** Sets P. */
    public Builder hessian(Hessian hessian) {
      Checks.requireLength("order of the Hessian", hessian.order(), costs.length);
      this.hessian = hessian;
      return this;
    }

    /** Sets q. */
    public Builder costs(double... costs) {
      this.costs = Checks.finiteCopy("costs", costs, this.costs.length);
      return this;
    }

    /** Sets r. */
    public Builder constant(double constant) {
      Checks.require(Double.isFinite(constant), "the objective's constant is " + constant);
      this.constant = constant;
      return this;
    }

    /** Sets A, rl and ru. The rows' names return to the default if their number changes. */
    public Builder rows(Matrix rows, double[] lower, double[] upper) {
      if (rows.rows() > 0) {
        Checks.requireLength("number of columns in the rows", rows.columns(), costs.length);
      }
      setRowLimits(lower, upper, rows.rows());
      this.rows = rows.columns() == costs.length ? rows : Matrix.zero(0, costs.length);
      if (rowNames.size() != rows.rows()) {
        rowNames = Names.numbered("c", rows.rows());
      }
      return this;
    }

    /** Sets rl and ru for the rows that are there. */
    public Builder rowLimits(double[] lower, double[] upper) {
      setRowLimits(lower, upper, rows.rows());
      return this;
    }

    private void setRowLimits(double[] lower, double[] upper, int count) {
      double[] checkedLower = Checks.limitsCopy("lower row limits", lower, count, NO_LOWER);
      rowUpper = Checks.limitsCopy("upper row limits", upper, count, NO_UPPER);
      rowLower = checkedLower;
    }

    /** Sets xl and xu. */
    public Builder bounds(double[] lower, double[] upper) {
      double[] checkedLower = Checks.limitsCopy("lower bounds", lower, costs.length, NO_LOWER);
      this.upper = Checks.limitsCopy("upper bounds", upper, costs.length, NO_UPPER);
      this.lower = checkedLower;
      return this;
    }

    /** Gives every variable the same bounds. */
    public Builder bounds(double lower, double upper) {
      return bounds(filled(costs.length, lower), filled(costs.length, upper));
    }

    /** Sets the kind of some variables. */
    public Builder kind(VariableKind kind, int... variables) {
      Objects.requireNonNull(kind, "kind");
      VariableKind[] changed = new VariableKind[costs.length];
      Arrays.setAll(changed, j -> kinds.length == 0 ? VariableKind.CONTINUOUS : kinds[j]);
      for (int variable : variables) {
        Checks.require(
            variable >= 0 && variable < costs.length, "no variable has the index " + variable);
        changed[variable] = kind;
      }
      return kinds(j -> changed[j]);
    }

    /** Sets the kind of each variable. */
    public Builder kinds(IntFunction<VariableKind> kindOf) {
      VariableKind[] all = new VariableKind[costs.length];
      Arrays.setAll(all, j -> Objects.requireNonNull(kindOf.apply(j), "kind"));
      kinds = Arrays.stream(all).allMatch(each -> each == VariableKind.CONTINUOUS) ? NO_KINDS : all;
      return this;
    }

    private void narrowBinaries() {
      if (kinds.length > 0) {
        lower = lower.clone();
        upper = upper.clone();
      }
      for (int j = 0; j < kinds.length; j++) {
        if (kinds[j] == VariableKind.BINARY) {
          lower[j] = Math.max(0, lower[j]);
          upper[j] = Math.min(1, upper[j]);
        }
      }
    }

    /** Names the variables; the names must differ. */
    public Builder variableNames(List<String> names) {
      Checks.requireLength("number of variable names", names.size(), costs.length);
      variableNames = Names.of("variable", names);
      return this;
    }

    /** Names the rows, once they are set; the names must differ. */
    public Builder rowNames(List<String> names) {
      Checks.requireLength("number of row names", names.size(), rows.rows());
      rowNames = Names.of("row", names);
      return this;
    }

    /** Returns the problem. The builder stays usable. */
    public Problem build() {
      return new Problem(this);
    }
  }
}
