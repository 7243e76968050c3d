package io.qpivot.internal.calculus;

import io.qpivot.expression.Expression;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Minimise c'x + sum w x log x, with every w positive, under linear rows and bounds.
 *
 * @param program the original, with the bound x >= 0 that the logarithms imply
 */
public record EntropyProgram(Program program, double[] weights, double[] costs, List<Affine> rows) {
  /** Recognises one; null if the program is of another kind. */
  public static @Nullable EntropyProgram of(Program program) {
    List<Term> terms = Formula.termsOf(program.objective());
    if (terms == null || !program.rows().stream().allMatch(row -> row.body() instanceof Affine)) {
      return null;
    }
    double[] weights = new double[program.variableCount()];
    double[] costs = new double[weights.length];
    for (Term term : terms) {
      if (!collect(term, program.sign() * term.coefficient(), weights, costs)) {
        return null;
      }
    }
    if (!IntStream.range(0, weights.length)
        .allMatch(j -> weights[j] > 0 && Double.isFinite(costs[j]) && program.upper()[j] > 0)) {
      return null;
    }
    double[] lower = Arrays.stream(program.lower()).map(bound -> Math.max(0, bound)).toArray();
    return new EntropyProgram(
        new Program(program.sign(), program.objective(), program.rows(), lower, program.upper()),
        weights,
        costs,
        program.rows().stream().map(row -> (Affine) row.body()).toList());
  }

  private static boolean collect(Term term, double coefficient, double[] weights, double[] costs) {
    if (term.single() instanceof Expression.Variable variable) {
      costs[variable.index()] += coefficient;
      return true;
    }
    EntropyTerm entropy = EntropyTerm.of(term);
    if (entropy == null) {
      return term.factors().isEmpty() || collectExpanded(term, coefficient, weights, costs);
    }
    Affine argument = entropy.argument();
    if (argument.support().length != 1 || argument.constant() != 0 || argument.slopes()[0] <= 0) {
      return false;
    }
    double weight = coefficient * argument.slopes()[0];
    weights[argument.support()[0]] += weight;
    costs[argument.support()[0]] += weight * Math.log(entropy.ratio() * argument.slopes()[0]);
    return true;
  }

  /** Multiplies out a variable times a sum, as in x (log x - 1). */
  private static boolean collectExpanded(
      Term term, double coefficient, double[] weights, double[] costs) {
    List<Term.Factor> pair = term.factors();
    for (int k = 0; k < 2 && pair.size() == 2; k++) {
      if (pair.get(k).base() instanceof Expression.Sum sum && pair.get(k).power() == 1) {
        Term.Factor other = pair.get(1 - k);
        return other.base() instanceof Expression.Variable
            && Term.split(sum).stream()
                .map(
                    part ->
                        new Term(
                            part.coefficient(),
                            Stream.concat(part.factors().stream(), Stream.of(other)).toList()))
                .allMatch(part -> collect(part, coefficient * part.coefficient(), weights, costs));
      }
    }
    return false;
  }
}
