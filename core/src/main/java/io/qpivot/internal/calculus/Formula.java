package io.qpivot.internal.calculus;

import io.qpivot.expression.Expression;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.support.Watch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An expression with automatic derivatives. */
public record Formula(Expression expression, Tape tape) implements Differentiable {

  /** The function of an expression: an {@link Affine} where it is one. */
  public static Differentiable of(Expression expression) {
    Affine affine = Affine.of(expression);
    return affine == null ? new Formula(expression, new Tape(expression)) : affine;
  }

  /** The terms of a function that is written out; null for one that only code can evaluate. */
  public static @Nullable List<Term> termsOf(Differentiable function) {
    if (!(function instanceof Affine affine)) {
      return function instanceof Formula formula ? Term.split(formula.expression) : null;
    }
    List<Term> terms = new ArrayList<>();
    terms.add(new Term(affine.constant(), List.of()));
    for (int k = 0; k < affine.support().length; k++) {
      Expression variable = new Expression.Variable(affine.support()[k]);
      terms.add(new Term(affine.slopes()[k], List.of(new Term.Factor(variable, 1))));
    }
    return terms;
  }

  @Override
  public Jet at(double[] x) {
    return new Sweep(tape, x).jet();
  }

  @Override
  public void addHessian(double[] x, double weight, Differentiable.Entries entries) {
    new Sweep(tape, x).addHessian(weight, entries);
  }

  @Override
  public Shape shape(double[] lower, double[] upper, Watch watch) {
    return new Composition(lower, upper, watch).shapeOf(expression);
  }

  /** The innermost part that has no finite value or gradient at x, as a .mod file spells it. */
  String faultAt(double[] x, List<String> names) {
    Expression fault = expression;
    for (int k = 0; k < fault.operands().size(); k++) {
      if (!new Sweep(new Tape(fault.operands().get(k)), x).jet().isFinite()) {
        fault = fault.operands().get(k);
        k = -1;
      }
    }
    String text = spell(fault, names, false);
    return text.length() > 80 ? text.substring(0, 77) + "..." : text;
  }

  private static String spell(Expression part, List<String> names, boolean nested) {
    if (part instanceof Expression.Variable variable) {
      return names.get(variable.index());
    }
    if (!Term.hasVariable(part) && Double.isFinite(part.valueAt())) {
      return TraceText.number(part.valueAt());
    }
    if (part instanceof Expression.Call call) {
      return call.function() + "(" + spell(call.argument(), names, false) + ")";
    }
    boolean sum = part instanceof Expression.Sum;
    String sign =
        part instanceof Expression.Product ? "*" : part instanceof Expression.Power ? "^" : "/";
    String text =
        part.operands().stream()
            .map(operand -> spell(operand, names, !sum))
            .collect(Collectors.joining(sum ? " + " : sign))
            .replace("+ -1*", "- ")
            .replace("+ -", "- ");
    return nested ? "(" + text + ")" : text;
  }
}
