package io.qpivot.internal.calculus;

import io.qpivot.expression.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An expression as a list of nodes, operands first, so that each subtree is a range that ends in
 * its root. Products become balanced trees of pairs, and constant parts become numbers.
 */
final class Tape {
  /**
   * A sum, product, quotient, power, call, variable or constant, as its source says.
   *
   * @param first where its subtree starts
   */
  record Node(Expression source, int first, int[] operands) {}

  final List<Node> nodes = new ArrayList<>();
  final int[] support;

  /** For each node, the place of its variable in the support, or -1. */
  final int[] slots;

  final int[] parents;

  Tape(Expression expression) {
    append(expression);
    int[] variables =
        nodes.stream()
            .mapToInt(node -> node.source instanceof Expression.Variable used ? used.index() : -1)
            .toArray();
    support = Arrays.stream(variables).filter(j -> j >= 0).sorted().distinct().toArray();
    slots =
        Arrays.stream(variables).map(j -> Math.max(-1, Arrays.binarySearch(support, j))).toArray();
    parents = new int[nodes.size()];
    for (int k = 0; k < parents.length; k++) {
      for (int operand : nodes.get(k).operands) {
        parents[operand] = k;
      }
    }
  }

  boolean isConstant(int node) {
    return nodes.get(node).source instanceof Expression.Constant;
  }

  private int append(Expression expression) {
    Expression source =
        Term.hasVariable(expression) ? expression : new Expression.Constant(expression.valueAt());
    List<Expression> operands = source.operands();
    if (source instanceof Expression.Product && operands.size() == 1) {
      return append(operands.get(0));
    }
    if (source instanceof Expression.Product && operands.size() > 2) {
      int half = operands.size() / 2;
      operands =
          List.of(
              new Expression.Product(operands.subList(0, half)),
              new Expression.Product(operands.subList(half, operands.size())));
    }
    int first = nodes.size();
    int[] places = new int[operands.size()];
    for (int k = 0; k < places.length; k++) {
      places[k] = append(operands.get(k));
    }
    nodes.add(new Node(source, first, places));
    return nodes.size() - 1;
  }
}
