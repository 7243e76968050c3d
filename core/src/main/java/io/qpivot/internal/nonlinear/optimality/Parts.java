package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.expression.Expression;
import io.qpivot.internal.calculus.Formula;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.calculus.Term;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a program that no row and no term of the objective connects, each named by a
 * variable.
 */
final class Parts {
  private static final int NONE = -1;
  private final int[] parent;
  private final int[] inRow;

  /** Takes the objective's terms, or null if it is given by code, which may use any variable. */
  Parts(Program program, @Nullable List<Term> costs) {
    parent = IntStream.range(0, program.variableCount()).toArray();
    inRow = program.rows().stream().mapToInt(row -> join(Formula.termsOf(row.body()))).toArray();
    if (costs == null) {
      join(null);
    } else {
      costs.forEach(term -> join(List.of(term)));
    }
  }

  /** The part of a term; -1 for a constant. */
  int of(Term term) {
    return root(variablesOf(term).findAny().orElse(NONE));
  }

  int ofRow(int row) {
    return root(inRow[row]);
  }

  private int join(@Nullable List<Term> terms) {
    IntStream variables =
        terms == null
            ? IntStream.range(0, parent.length)
            : terms.stream().flatMapToInt(Parts::variablesOf);
    int first = NONE;
    for (int j : variables.toArray()) {
      first = first == NONE ? root(j) : first;
      parent[root(j)] = first;
    }
    return first;
  }

  private int root(int variable) {
    int j = variable;
    while (j != NONE && parent[j] != j) {
      parent[j] = parent[parent[j]];
      j = parent[j];
    }
    return j;
  }

  private static IntStream variablesOf(Term term) {
    return term.factors().stream().flatMapToInt(factor -> variablesOf(factor.base()));
  }

  private static IntStream variablesOf(Expression part) {
    return part instanceof Expression.Variable variable
        ? IntStream.of(variable.index())
        : part.operands().stream().flatMapToInt(Parts::variablesOf);
  }
}
