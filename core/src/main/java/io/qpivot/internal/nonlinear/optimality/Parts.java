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

  /** Takes the objective's terms, or null if it is given by code, which may use any variable. */
  Parts(Program program, @Nullable List<Term> costs) {
    parent = IntStream.range(0, program.variableCount()).toArray();
    program.rows().forEach(row -> join(Formula.termsOf(row.body())));
    if (costs == null) {
      join(null);
    } else {
      costs.forEach(term -> join(List.of(term)));
    }
  }

  /** The part of a term; -1 for a constant. */
  int of(Term term) {
    return root(variablesIn(term).findAny().orElse(NONE));
  }

  int ofVariable(int variable) {
    return root(variable);
  }

  /** The part of the first variable in a row's terms, which are null if it is given by code. */
  int ofRow(@Nullable List<Term> terms) {
    return root(variablesOf(terms).findFirst().orElse(NONE));
  }

  private IntStream variablesOf(@Nullable List<Term> terms) {
    return terms == null
        ? IntStream.range(0, parent.length)
        : terms.stream().flatMapToInt(Parts::variablesIn);
  }

  private void join(@Nullable List<Term> terms) {
    int first = NONE;
    for (int j : variablesOf(terms).toArray()) {
      first = first == NONE ? root(j) : first;
      parent[root(j)] = first;
    }
  }

  private int root(int variable) {
    int j = variable;
    while (j != NONE && parent[j] != j) {
      parent[j] = parent[parent[j]];
      j = parent[j];
    }
    return j;
  }

  private static IntStream variablesIn(Term term) {
    return term.factors().stream().flatMapToInt(factor -> variablesIn(factor.base()));
  }

  private static IntStream variablesIn(Expression part) {
    return part instanceof Expression.Variable variable
        ? IntStream.of(variable.index())
        : part.operands().stream().flatMapToInt(Parts::variablesIn);
  }
}
