package io.qpivot.internal.calculus;

import io.qpivot.expression.Elementary;
import io.qpivot.expression.Expression;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A coefficient times powers of expressions, none of which is constant. */
public record Term(double coefficient, List<Factor> factors) {
  /** An expression raised to a constant. */
  public record Factor(Expression base, double power) {}

  /** Writes an expression as a sum of terms. Only constants are multiplied into sums. */
  public static List<Term> split(Expression expression) {
    List<Term> terms = new ArrayList<>();
    addTerms(expression, 1, terms);
    return terms;
  }

  /** The value of an expression without variables, and NaN for any other. */
  public static double constantOf(Expression expression) {
    return hasVariable(expression) ? Double.NaN : expression.valueAt();
  }

  public static boolean hasVariable(Expression expression) {
    for (Expression operand : expression.operands()) {
      if (hasVariable(operand)) {
        return true;
      }
    }
    return expression instanceof Expression.Variable;
  }

  /** The term written out again, times a weight. */
  public Expression times(double weight) {
    List<Expression> operands =
        new ArrayList<>(List.of(new Expression.Constant(weight * coefficient)));
    for (Factor factor : factors) {
      operands.add(new Expression.Power(factor.base, new Expression.Constant(factor.power)));
    }
    return new Expression.Product(operands);
  }

  /** The expression that this term is a plain multiple of, if there is one. */
  public @Nullable Expression single() {
    return factors.size() == 1 && factors.get(0).power == 1 ? factors.get(0).base : null;
  }

  private static void addTerms(Expression expression, double weight, List<Term> terms) {
    if (expression instanceof Expression.Sum) {
      expression.operands().forEach(operand -> addTerms(operand, weight, terms));
      return;
    }
    List<Factor> factors = new ArrayList<>(2);
    Term term = new Term(weight * addFactors(expression, 1, factors), factors);
    if (term.single() instanceof Expression.Sum sum) {
      addTerms(sum, term.coefficient, terms);
    } else {
      terms.add(term);
    }
  }

  /** Returns the constant factor. The sign is 1 above the fraction bar and -1 below. */
  private static double addFactors(Expression expression, int sign, List<Factor> factors) {
    if (!hasVariable(expression)) {
      return sign > 0 ? expression.valueAt() : 1 / expression.valueAt();
    }
    double constant = 1;
    if (expression instanceof Expression.Product) {
      for (Expression operand : expression.operands()) {
        constant *= addFactors(operand, sign, factors);
      }
    } else if (expression instanceof Expression.Quotient quotient) {
      constant = addFactors(quotient.numerator(), sign, factors);
      constant *= addFactors(quotient.denominator(), -sign, factors);
    } else if (expression instanceof Expression.Power power && !hasVariable(power.exponent())) {
      factors.add(new Factor(power.base(), sign * power.exponent().valueAt()));
    } else if (expression instanceof Expression.Call call && call.function() == Elementary.SQRT) {
      factors.add(new Factor(call.argument(), sign * 0.5));
    } else {
      factors.add(new Factor(expression, sign));
    }
    return constant;
  }
}
