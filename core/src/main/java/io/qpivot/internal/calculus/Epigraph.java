package io.qpivot.internal.calculus;

import io.qpivot.expression.Elementary;
import io.qpivot.expression.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Takes the kinks out of a program. Where a smaller |g| only helps, as in a cost or under an upper
 * limit, a new variable t with the rows t - g >= 0 and t + g >= 0 stands in for it. The new
 * variables and rows come after the program's own.
 */
public final class Epigraph {
  private final Program original;
  private final int n;
  private final Predicate<Expression> chosen;
  private final List<Expression> insides = new ArrayList<>();
  private final Program program;

  /** Takes out every such kink of the written functions. */
  public static Epigraph of(Program original) {
    return new Epigraph(original, inside -> true);
  }

  /** Takes out those that a point lies on, within a relative tolerance. */
  public static Epigraph at(Program original, double[] x, double tolerance) {
    return new Epigraph(
        original,
        inside -> {
          Jet jet = Formula.of(inside).at(x);
          return Math.abs(jet.value()) <= tolerance * (jet.size() + Math.min(1, jet.steepest()));
        });
  }

  private Epigraph(Program original, Predicate<Expression> chosen) {
    this.original = original;
    this.chosen = chosen;
    n = original.variableCount();
    Differentiable objective = rewrite(original.objective(), original.sign());
    List<Program.Row> rows = new ArrayList<>();
    for (Program.Row row : original.rows()) {
      int price = (Double.isFinite(row.upper()) ? 1 : 0) - (Double.isFinite(row.lower()) ? 1 : 0);
      rows.add(new Program.Row(row.name(), row.lower(), rewrite(row.body(), price), row.upper()));
    }
    for (int k = 0; k < insides.size(); k++) {
      rows.add(side(k, -1));
      rows.add(side(k, 1));
    }
    program =
        new Program(
            original.sign(),
            objective,
            rows,
            padded(original.lower(), Double.NEGATIVE_INFINITY),
            padded(original.upper(), Double.POSITIVE_INFINITY));
  }

  /** The program without those kinks. */
  public Program program() {
    return program;
  }

  /** A point of the original program, with each t at its |g|. */
  public double[] lift(double[] x) {
    double[] lifted = padded(x, 0);
    for (int k = 0; k < insides.size(); k++) {
      lifted[n + k] = Math.abs(insides.get(k).valueAt(x));
    }
    return lifted;
  }

  private double[] padded(double[] values, double filler) {
    double[] longer = Arrays.copyOf(values, n + insides.size());
    Arrays.fill(longer, n, longer.length, filler);
    return longer;
  }

  private Program.Row side(int k, int sign) {
    Expression signed =
        new Expression.Product(List.of(new Expression.Constant(sign), insides.get(k)));
    Expression body = new Expression.Sum(List.of(new Expression.Variable(n + k), signed));
    return new Program.Row("abs" + (k + 1), 0, Formula.of(body), Double.POSITIVE_INFINITY);
  }

  private Differentiable rewrite(Differentiable function, double price) {
    if (!(function instanceof Formula formula)) {
      return function;
    }
    int known = insides.size();
    Expression smooth = rewrite(formula.expression(), price);
    return insides.size() == known ? function : Formula.of(smooth);
  }

  /** The price is positive where a larger value of this part harms, and 0 or NaN if unknown. */
  private Expression rewrite(Expression part, double price) {
    if (!Term.hasVariable(part)) {
      return part;
    }
    if (part instanceof Expression.Call call
        && call.function() == Elementary.ABS
        && price > 0
        && chosen.test(call.argument())) {
      insides.add(call.argument());
      return new Expression.Variable(n + insides.size() - 1);
    }
    if (part instanceof Expression.Quotient quotient) {
      double divisor = Term.constantOf(quotient.denominator());
      return new Expression.Quotient(
          rewrite(quotient.numerator(), price * Math.signum(divisor)), quotient.denominator());
    }
    if (price > 0 && part instanceof Expression.Call call && call.function() == Elementary.EXP) {
      return new Expression.Call(Elementary.EXP, rewrite(call.argument(), price));
    }
    if (price > 0 && part instanceof Expression.Power power && rises(power)) {
      return new Expression.Power(rewrite(power.base(), price), power.exponent());
    }
    if (part instanceof Expression.Sum) {
      return new Expression.Sum(rewriteEach(part.operands(), price));
    }
    if (part instanceof Expression.Product
        && part.operands().stream().filter(Term::hasVariable).count() == 1) {
      double sign = 1;
      for (Expression factor : part.operands()) {
        sign *= Term.hasVariable(factor) ? 1 : Math.signum(factor.valueAt());
      }
      return new Expression.Product(rewriteEach(part.operands(), price * sign));
    }
    return part;
  }

  /** Whether a power grows with its base, and has a slope where that is 0. */
  private boolean rises(Expression.Power power) {
    return Term.constantOf(power.exponent()) >= 1
        && Range.of(power.base(), original.lower(), original.upper()).low() >= 0;
  }

  private List<Expression> rewriteEach(List<Expression> parts, double price) {
    return parts.stream().map(part -> rewrite(part, price)).toList();
  }
}
