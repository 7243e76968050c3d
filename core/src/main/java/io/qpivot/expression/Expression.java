package io.qpivot.expression;

import java.util.List;

/**
 * An immutable tree that stands for a function of the variables. Sums and products take any number
 * of operands, so a tree is only as deep as its text is nested. A negation is a product with -1.
 */
public sealed interface Expression {
  /** The operands, from left to right. */
  List<Expression> operands();

  /** The value at x; NaN or infinite outside the function's domain. */
  double valueAt(double... x);

  /** A number. */
  record Constant(double value) implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of();
    }

    @Override
    public double valueAt(double... x) {
      return value;
    }
  }

  /** The variable with this index in its model, counted from 0. */
  record Variable(int index) implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of();
    }

    @Override
    public double valueAt(double... x) {
      return x[index];
    }
  }

  /** The sum of its operands. */
  record Sum(List<Expression> operands) implements Expression {
    /** Copies the list. */
    public Sum {
      operands = List.copyOf(operands);
    }

    @Override
    public double valueAt(double... x) {
      double sum = 0;
      for (Expression term : operands) {
        sum += term.valueAt(x);
      }
      return sum;
    }
  }

  /** The product of its operands. */
  record Product(List<Expression> operands) implements Expression {
    /** Copies the list. */
    public Product {
      operands = List.copyOf(operands);
    }

    @Override
    public double valueAt(double... x) {
      double product = 1;
      for (Expression factor : operands) {
        product *= factor.valueAt(x);
      }
      return product;
    }
  }

  /** One expression divided by another. */
  record Quotient(Expression numerator, Expression denominator) implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(numerator, denominator);
    }

    @Override
    public double valueAt(double... x) {
      return numerator.valueAt(x) / denominator.valueAt(x);
    }
  }

  /** One expression raised to another. */
  record Power(Expression base, Expression exponent) implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(base, exponent);
    }

    @Override
    public double valueAt(double... x) {
      return Math.pow(base.valueAt(x), exponent.valueAt(x));
    }
  }

  /** An elementary function of an expression. */
  record Call(Elementary function, Expression argument) implements Expression {
    @Override
    public List<Expression> operands() {
      return List.of(argument);
    }

    @Override
    public double valueAt(double... x) {
      return function.apply(argument.valueAt(x));
    }
  }
}
