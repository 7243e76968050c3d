package io.qpivot.internal.format;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.model.VariableKind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of a problem that a reader has met so far. A new variable is not negative. */
public final class Draft {
  /** A limit of at least this magnitude is infinite. */
  public static final double INFINITE = 1e20;

  public final LineSource source;
  public final MemoryBudget budget;
  public final NameTable variables;
  final Triplets coefficients;
  public String name = "";
  public Sense sense = Sense.MINIMIZE;
  public double constant;
  public double[] costs = {};
  public double[] lower = {};
  public double[] upper = {};
  public @Nullable HessianEntries hessian;

  public final BitSet integers = new BitSet();
  public final BitSet binaries = new BitSet();
  public final BitSet semis = new BitSet();

  public Draft(LineSource source, MemoryBudget budget) {
    this.source = source;
    this.budget = budget;

    variables = new NameTable(budget);
    coefficients = new Triplets(budget);
  }

  /** Adds a number to a sum, keeping the sign of a zero that stands alone. */
  public static double plus(double sum, double term) {
    return sum == 0 ? term : sum + term;
  }

  /** Returns the number of the variable with this name, which is added if it is new. */
  public int variable(int previous, byte[] bytes, int from, int to) throws BadFile {
    int index = variables.findNear(previous, bytes, from, to);
    if (index >= 0) {
      return index;
    }
    index = variables.add(bytes, from, to);
    if (index == costs.length) {
      // The finished problem takes a copy of each of the three arrays.
      resize(budget.grow(index, index + 1L, 6 * Double.BYTES));
    }
    upper[index] = Double.POSITIVE_INFINITY;
    return index;
  }

  private void resize(int length) {
    costs = Arrays.copyOf(costs, length);
    lower = Arrays.copyOf(lower, length);
    upper = Arrays.copyOf(upper, length);
  }

  public void addCoefficient(int row, int variable, double value) throws BadFile {
    if (value != 0) {
      coefficients.add(row, variable, value, source.number());
    }
  }

  public HessianEntries hessian(HessianEntries.Form form) throws BadFile {
    if (hessian == null) {
      hessian = new HessianEntries(form, source, budget, variables);
    } else if (hessian.form != form) {
      throw source.error("the Hessian is given both as a triangle and as a whole matrix");
    }
    return hessian;
  }

  public void setBounds(int variable, double low, double high) throws BadFile {
    if (!areLimits(low, high)) {
      throw source.error(badLimits("variable " + variables.quoted(variable), low, high));
    }
    lower[variable] = low;
    upper[variable] = high;
  }

  /** Whether each limit is finite, or infinite on its own side. */
  public static boolean areLimits(double low, double high) {
    return low < INFINITE && high > -INFINITE;
  }

  public static String badLimits(String owner, double low, double high) {
    return owner
        + (low < INFINITE ? " has the upper limit " + high : " has the lower limit " + low)
        + ", which no number meets: a limit of magnitude 1e20 or more is infinite";
  }

  private VariableKind kindOf(int variable) {
    boolean whole = integers.get(variable) || binaries.get(variable);
    if (semis.get(variable)) {
      return whole ? VariableKind.SEMI_INTEGER : VariableKind.SEMI_CONTINUOUS;
    }
    boolean binary = binaries.get(variable) && lower[variable] >= 0 && upper[variable] <= 1;
    return binary ? VariableKind.BINARY : whole ? VariableKind.INTEGER : VariableKind.CONTINUOUS;
  }

  public BadFile unsupported(String things) {
    return source.error(things + " are not supported");
  }

  public Problem toProblem(List<String> rowNames, double[] rowLower, double[] rowUpper)
      throws BadFile {
    int count = variables.size();
    resize(count);
    try {
      Matrix rows = Storage.wrap(coefficients.toMatrix(rowNames.size(), count));
      coefficients.clear();
      Problem.Builder builder = Problem.builder(count).name(name).sense(sense);
      if (hessian != null) {
        builder.hessian(hessian.toHessian());
      }
      return builder
          .costs(costs)
          .constant(constant)
          .bounds(lower, upper)
          .kinds(this::kindOf)
          .rows(rows, rowLower, rowUpper)
          .variableNames(variables.toList())
          .rowNames(rowNames)
          .build();
    } catch (IllegalArgumentException invalid) {
      // Only the whole shows these: a sum that overflows, or two names that decode alike.
      throw source.error("the problem that ends here is not valid: " + invalid.getMessage());
    }
  }
}
