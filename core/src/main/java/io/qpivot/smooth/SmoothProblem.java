package io.qpivot.smooth;

import io.qpivot.expression.Elementary;
import io.qpivot.expression.Expression;
import io.qpivot.expression.Model;
import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.calculus.Affine;
import io.qpivot.internal.calculus.Differentiable;
import io.qpivot.internal.calculus.Formula;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable problem with differentiable functions: minimise or maximise f(x), subject to limits
 * on rows c(x) and bounds on x. A start outside the bounds is moved onto them.
 */
public final class SmoothProblem {
  final Program program;
  final double[] start;

  /** Holds the names, sense and limits, and has checked them. */
  private final Problem frame;

  private SmoothProblem(
      Problem frame, Differentiable objective, List<Differentiable> bodies, double[] start) {
    this.frame = frame;
    double[] lower = frame.rowLower();
    double[] upper = frame.rowUpper();
    List<Program.Row> rows =
        IntStream.range(0, bodies.size())
            .mapToObj(
                i -> new Program.Row(frame.rowNames().get(i), lower[i], bodies.get(i), upper[i]))
            .toList();
    double sign = frame.sense() == Sense.MINIMIZE ? 1 : -1;
    program = new Program(sign, objective, rows, frame.lower(), frame.upper());
    this.start = program.clip(checked("start", start));
  }

  /** The problem of a model, with automatic derivatives. */
  public static SmoothProblem of(Model model) {

    List<Model.Declaration> variables = model.variables();
    List<Model.Constraint> rows = model.constraints();
    Problem frame =
        Problem.builder(variables.size())
            .sense(model.sense())
            .variableNames(variables.stream().map(Model.Declaration::name).toList())
            .bounds(
                each(variables, Model.Declaration::lower),
                each(variables, Model.Declaration::upper))
            .rows(
                new MatrixEntries().toMatrix(rows.size(), variables.size()),
                each(rows, Model.Constraint::lower),
                each(rows, Model.Constraint::upper))
            .rowNames(rows.stream().map(Model.Constraint::name).toList())
            .build();
    List<Differentiable> bodies = rows.stream().map(row -> Formula.of(row.body())).toList();
    return new SmoothProblem(
        frame, Formula.of(model.objective()), bodies, each(variables, Model.Declaration::start));
  }

  /** A linear or quadratic program, which starts inside its bounds. */
  public static SmoothProblem of(Problem problem) {
    if (!problem.isContinuous()) {
      throw new IllegalArgumentException(
          "the smooth methods and the check of a point need continuous variables; relax the problem");
    }
    return underRowsOf(problem, new QuadraticFunction(problem));
  }

  /**
   * Minimises a linear program's objective plus the relative entropy, sum x log(x / prior).
   *
   * @throws IllegalArgumentException if the program maximises or has a Hessian, or the prior is not
   *     positive
   */
  public static SmoothProblem entropy(Problem linear, double[] prior) {
    if (linear.sense() != Sense.MINIMIZE || !Storage.of(linear.hessian()).isZero()) {
      throw new IllegalArgumentException("an entropy program adds to a linear minimisation");
    }
    double[] costs = linear.costs();
    if (prior.length != costs.length
        || !Arrays.stream(prior).allMatch(p -> p >= Double.MIN_NORMAL && Double.isFinite(p))) {
      throw new IllegalArgumentException("the prior needs a positive number for each variable");
    }
    List<Expression> terms = new ArrayList<>(List.of(new Expression.Constant(linear.constant())));
    for (int j = 0; j < costs.length; j++) {
      Expression x = new Expression.Variable(j);
      Expression ratio = new Expression.Quotient(x, new Expression.Constant(prior[j]));
      terms.add(new Expression.Product(List.of(x, new Expression.Call(Elementary.LOG, ratio))));
      if (costs[j] != 0) {
        terms.add(new Expression.Product(List.of(new Expression.Constant(costs[j]), x)));
      }
    }
    return underRowsOf(linear, Formula.of(new Expression.Sum(terms))).startingAt(prior);
  }

  private static SmoothProblem underRowsOf(Problem problem, Differentiable objective) {
    RowMatrix matrix = Storage.of(problem.rows());
    List<Differentiable> bodies =
        IntStream.range(0, problem.rowCount())
            .<Differentiable>mapToObj(i -> Affine.row(matrix, i))
            .toList();
    double[] lower = problem.lower();
    double[] upper = problem.upper();
    double[] start = new double[lower.length];
    Arrays.setAll(start, j -> new Model.Declaration("", lower[j], upper[j]).start());
    return new SmoothProblem(problem, objective, bodies, start);
  }

  /** Starts a problem from code, with free variables, no rows and a zero objective. */
  public static Builder builder(double... start) {
    return new Builder(start);
  }

  /** The same problem from another start. */
  public SmoothProblem startingAt(double... x) {
    return new SmoothProblem(
        frame, program.objective(), program.rows().stream().map(Program.Row::body).toList(), x);
  }

  double[] checked(String what, double[] x) {
    if (x.length != frame.variableCount() || !Arrays.stream(x).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "the " + what + " needs " + frame.variableCount() + " finite numbers");
    }
    return x.clone();
  }

  private static <T> double[] each(List<T> items, ToDoubleFunction<T> field) {
    return items.stream().mapToDouble(field).toArray();
  }

  /** Whether to minimise or maximise. */
  public Sense sense() {
    return frame.sense();
  }

  /** The variables' names, by default x1, x2 and so on. */
  public List<String> variableNames() {
    return frame.variableNames();
  }

  /** The rows' names. */
  public List<String> rowNames() {
    return frame.rowNames();
  }

  /** Collects a problem's functions. Without an objective, it is a system of conditions. */
  public static final class Builder {
    private record Condition(String name, double lower, SmoothFunction body, double upper) {}

    private final double[] start;
    private final Problem.Builder frame;
    private final List<Condition> rows = new ArrayList<>();
    private @Nullable SmoothFunction objective;

    private Builder(double[] start) {
      this.start = start.clone();
      frame = Problem.builder(start.length);
    }

    /** Sets the function to minimise or maximise. */
    public Builder objective(Sense sense, SmoothFunction function) {
      frame.sense(sense);
      objective = Objects.requireNonNull(function, "function");
      return this;
    }

    /** Adds the row {@code lower <= body <= upper}; either limit may be infinite. */
    public Builder row(String name, double lower, SmoothFunction body, double upper) {
      rows.add(new Condition(name, lower, Objects.requireNonNull(body, "body"), upper));
      return this;
    }

    /** Sets the bounds, outside which no function is called during a solve. */
    public Builder bounds(double[] lower, double[] upper) {
      frame.bounds(lower, upper);
      return this;
    }

    /** Names the variables; the names must differ. */
    public Builder variableNames(List<String> names) {
      frame.variableNames(names);
      return this;
    }

    /** Returns the problem. The builder stays usable. */
    public SmoothProblem build() {
      Matrix empty = new MatrixEntries().toMatrix(rows.size(), start.length);
      Problem limits =
          frame
              .rows(empty, each(rows, Condition::lower), each(rows, Condition::upper))
              .rowNames(rows.stream().map(Condition::name).toList())
              .build();
      double[] lower = limits.lower();
      double[] upper = limits.upper();
      Function<SmoothFunction, Differentiable> adapt = given -> new Callback(given, lower, upper);
      return new SmoothProblem(
          limits,
          objective == null ? Affine.ZERO : adapt.apply(objective),
          rows.stream().map(Condition::body).map(adapt).toList(),
          start);
    }
  }
}
