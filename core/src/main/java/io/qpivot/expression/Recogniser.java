package io.qpivot.expression;

import io.qpivot.expression.Expansion.Unrecognised;
import io.qpivot.expression.Model.Constraint;
import io.qpivot.expression.Model.Declaration;
import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.FractionalProblem;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import java.util.ArrayList;
import java.util.List;

/** Reads a model's class, and its matrices, off the monomials of its expanded expressions. */
final class Recogniser {
  private final Model model;
  private final int variables;
  private final Symbols symbols;
  private final Expansion expansion;
  private String subject = "the model";

  private Recogniser(Model model) {
    this.model = model;
    variables = model.variables().size();
    symbols = new Symbols(variables);
    expansion = new Expansion(symbols);
  }

  static Form recognise(Model model) {
    Recogniser recogniser = new Recogniser(model);
    try {
      return recogniser.withObjective(recogniser.feasibleSet());
    } catch (Unrecognised other) {
      return new Form.General(model, recogniser.subject + " " + other.getMessage());
    } catch (IllegalArgumentException invalid) {
      throw new IllegalArgumentException(recogniser.subject + ": " + invalid.getMessage(), invalid);
    }
  }

  private Problem.Builder feasibleSet() {
    List<Constraint> constraints = model.constraints();
    MatrixEntries rows = new MatrixEntries();
    double[] lower = new double[constraints.size()];
    double[] upper = new double[constraints.size()];
    for (int i = 0; i < lower.length; i++) {
      Constraint constraint = constraints.get(i);
      subject = "constraint " + constraint.name();
      Polynomial body = expansion.expand(constraint.body());
      if (!symbols.isLinear(body)) {
        throw new Unrecognised("is not linear");
      }
      addRow(rows, i, body);
      lower[i] = constraint.lower() - body.constant();
      upper[i] = constraint.upper() - body.constant();
    }
    subject = "the model";
    List<Declaration> declared = model.variables();
    return Problem.builder(variables)
        .sense(model.sense())
        .variableNames(declared.stream().map(Declaration::name).toList())
        .bounds(
            declared.stream().mapToDouble(Declaration::lower).toArray(),
            declared.stream().mapToDouble(Declaration::upper).toArray())
        .rows(rows.toMatrix(lower.length, variables), lower, upper)
        .rowNames(constraints.stream().map(Constraint::name).toList());
  }

  private static void addRow(MatrixEntries rows, int row, Polynomial linear) {
    linear.forEach(
        (term, value) -> {
          if (term.degree() == 1) {
            rows.add(row, term.first(), value);
          }
        });
  }

  private Form withObjective(Problem.Builder builder) {
    subject = "the objective";
    Polynomial objective = expansion.expand(model.objective());
    for (Monomial term : objective.monomials()) {
      if (!symbols.isVariable(term.last()) && !symbols.atom(term.last()).absolute()) {
        return fractional(builder, objective, term.last());
      }
    }
    double[] costs = new double[variables];
    MatrixEntries hessian = new MatrixEntries();
    List<Monomial> absolutes = new ArrayList<>();
    objective.forEach(
        (term, value) -> {
          if (!symbols.isVariable(term.last())) {
            absolutes.add(term);
          } else if (term.degree() > 2) {
            throw new Unrecognised(Expansion.HIGH_DEGREE);
          } else if (term.degree() == 2) {
            hessian.add(term.first(), term.last(), value);
            hessian.add(term.last(), term.first(), value);
          } else if (term.degree() == 1) {
            costs[term.first()] = value;
          }
        });
    builder.hessian(Hessian.of(hessian.toMatrix(variables, variables)));
    Problem base = builder.costs(costs).constant(objective.constant()).build();
    return absolutes.isEmpty() ? new Form.Quadratic(base) : absolute(base, objective, absolutes);
  }

  private Form absolute(Problem base, Polynomial objective, List<Monomial> terms) {
    MatrixEntries rows = new MatrixEntries();
    double[] weights = new double[terms.size()];
    double[] targets = new double[terms.size()];
    for (int k = 0; k < weights.length; k++) {
      if (terms.get(k).degree() > 1) {
        throw new Unrecognised("multiplies an absolute value by a variable");
      }
      Polynomial inside = symbols.atom(terms.get(k).last()).argument();
      addRow(rows, k, inside);
      weights[k] = objective.coefficient(terms.get(k));
      targets[k] = -inside.constant();
    }
    Matrix matrix = rows.toMatrix(weights.length, variables);
    return new Form.Absolute(new AbsoluteProblem(base, weights, matrix, targets));
  }

  private Form fractional(Problem.Builder builder, Polynomial objective, int reciprocal) {
    Polynomial denominator = symbols.atom(reciprocal).argument();
    Polynomial numerator = new Polynomial();
    objective.forEach(
        (term, value) -> {
          if (term.degree() == 0) {
            numerator.add(denominator, value);
          } else if (term.degree() == 1 && term.last() == reciprocal) {
            numerator.add(Monomial.ONE, value);
          } else if (term.degree() == 2
              && term.last() == reciprocal
              && symbols.isVariable(term.first())) {
            numerator.add(new Monomial(term.first()), value);
          } else {
            throw new Unrecognised("divides by a variable, but is not one ratio of linear terms");
          }
        });
    Problem top = builder.costs(slopes(numerator.tidy())).constant(numerator.constant()).build();
    return new Form.Fractional(
        new FractionalProblem(top, slopes(denominator), denominator.constant()));
  }

  private double[] slopes(Polynomial linear) {
    double[] slopes = new double[variables];
    for (int j = 0; j < variables; j++) {
      slopes[j] = linear.coefficient(new Monomial(j));
    }
    return slopes;
  }
}
