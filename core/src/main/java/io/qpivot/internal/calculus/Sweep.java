package io.qpivot.internal.calculus;

import io.qpivot.expression.Elementary;
import io.qpivot.expression.Expression;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Automatic differentiation of a tape at one point. A forward pass finds each node's value and its
 * derivatives by its operands, and a reverse pass multiplies them into adjoints. The Hessian is the
 * sum, over the nodes, of adjoint times second derivative times the operands' gradients.
 */
final class Sweep {
  private final Tape tape;
  private final int root;
  private final double[] values;

  /** The first and second derivative of a node's parent by that node. */
  private final double[] slopes;

  private final double[] bends;

  /** The second derivative of a node by both of its operands. */
  private final double[] twists;

  Sweep(Tape tape, double[] x) {
    this.tape = tape;
    root = tape.nodes.size() - 1;
    values = new double[root + 1];
    slopes = new double[root + 1];
    bends = new double[root + 1];
    twists = new double[root + 1];
    for (int k = 0; k <= root; k++) {
      values[k] = forward(k, x);
    }
  }

  private double forward(int k, double[] x) {
    Expression source = tape.nodes.get(k).source();
    int[] operands = tape.nodes.get(k).operands();
    if (operands.length == 0) {
      return source.valueAt(x);
    }
    if (source instanceof Expression.Sum) {
      double sum = 0;
      for (int operand : operands) {
        slopes[operand] = 1;
        sum += values[operand];
      }
      return sum;
    }
    if (source instanceof Expression.Call call) {
      return call(call.function(), operands[0]);
    }
    int a = operands[0];
    int b = operands[1];
    if (source instanceof Expression.Product) {
      slopes[a] = values[b];
      slopes[b] = values[a];
      twists[k] = 1;
      return values[a] * values[b];
    }
    return source instanceof Expression.Power ? power(k, a, b) : quotient(k, a, b);
  }

  private double quotient(int k, int a, int b) {
    double value = values[a] / values[b];
    slopes[a] = 1 / values[b];
    slopes[b] = -value / values[b];
    bends[b] = -2 * slopes[b] / values[b];
    twists[k] = -slopes[a] / values[b];
    return value;
  }

  private double power(int k, int a, int b) {
    double base = values[a];
    double p = values[b];
    double value = Math.pow(base, p);
    slopes[a] = p == 0 ? 0 : p * Math.pow(base, p - 1);
    bends[a] = p == 0 || p == 1 ? 0 : p * (p - 1) * Math.pow(base, p - 2);
    if (!tape.isConstant(b)) {
      double log = Math.log(base);
      slopes[b] = value * log;
      bends[b] = value * log * log;
      twists[k] = Math.pow(base, p - 1) * (1 + p * log);
    }
    return value;
  }

  private double call(Elementary function, int a) {
    double t = values[a];
    double value = function.apply(t);
    slopes[a] =
        switch (function) {
          case ABS -> Math.signum(t);
          case SQRT -> 0.5 / value;
          // Underflow must not pass for a slope that has vanished.
          case EXP -> Math.max(value, Double.MIN_NORMAL);
          case LOG -> 1 / t;
          case SIN -> Math.cos(t);
          case COS -> -Math.sin(t);
        };
    bends[a] =
        switch (function) {
          case ABS -> t == 0 ? Double.NaN : 0;
          case SQRT -> -0.25 / value / t;
          case EXP -> value;
          case LOG -> -1 / t / t;
          case SIN, COS -> -value;
        };
    return value;
  }

  /** The derivatives of a node by those of its subtree, counted from the subtree's start. */
  private double[] adjoints(int top) {
    int first = tape.nodes.get(top).first();
    double[] adjoints = new double[top - first + 1];
    adjoints[top - first] = 1;
    for (int k = top - 1; k >= first; k--) {
      adjoints[k - first] = tape.isConstant(k) ? 0 : adjoints[tape.parents[k] - first] * slopes[k];
    }
    return adjoints;
  }

  Jet jet() {
    double[] adjoints = adjoints(root);
    double[] gradient = new double[tape.support.length];
    double[] sizes = new double[gradient.length];
    double size = 0;
    for (int k = 0; k <= root; k++) {
      size = Math.max(size, Math.abs(adjoints[k] * values[k]));
      if (tape.slots[k] >= 0) {
        gradient[tape.slots[k]] += adjoints[k];
        sizes[tape.slots[k]] += Math.abs(adjoints[k]);
      }
    }
    // An infinite part with a finite whole, as in exp(-1/0), is outside the domain all the same.
    boolean defined = Arrays.stream(values).allMatch(Double::isFinite);
    return new Jet(defined ? values[root] : Double.NaN, size, tape.support, gradient, sizes);
  }

  void addHessian(double weight, Differentiable.Entries entries) {
    double[] adjoints = adjoints(root);
    for (int k = 0; k < root; k++) {
      int parent = tape.parents[k];
      double factor = weight * adjoints[parent];
      if (bends[k] != 0 && !tape.isConstant(k)) {
        Affine gradient = gradientOf(k);
        entries.addOuter(factor * bends[k], gradient, gradient);
      }
      int other = tape.nodes.get(parent).operands()[0];
      if (twists[parent] != 0 && other != k && !tape.isConstant(k) && !tape.isConstant(other)) {
        Affine left = gradientOf(other);
        Affine right = gradientOf(k);
        entries.addOuter(factor * twists[parent], left, right);
        entries.addOuter(factor * twists[parent], right, left);
      }
    }
  }

  private Affine gradientOf(int top) {
    double[] adjoints = adjoints(top);
    int first = top + 1 - adjoints.length;
    SortedMap<Integer, Double> gradient = new TreeMap<>();
    for (int k = first; k <= top; k++) {
      if (tape.slots[k] >= 0) {
        gradient.merge(tape.support[tape.slots[k]], adjoints[k - first], Double::sum);
      }
    }
    return Affine.of(gradient, 0);
  }
}
