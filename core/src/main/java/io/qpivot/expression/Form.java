package io.qpivot.expression;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.FractionalProblem;
import io.qpivot.model.Problem;
import java.util.Optional;

/** The class of a model, with its data in the shape that the methods of that class take. */
public sealed interface Form {
  /**
   * Multiplies out a model's expressions, and finds the narrowest class that holds it.
   *
   * @throws IllegalArgumentException if the model divides by zero, a coefficient overflows, two
   *     names are the same, or the expansion is too large for the heap
   */
  static Form of(Model model) {
    return Recogniser.recognise(model);
  }

  /** The class in a word: linear, quadratic, absolute_value, linear_fractional or general. */
  String name();

  /** The problem that holds the variables and rows; empty for a general model. */
  Optional<Problem> base();

  /** A linear or quadratic objective under linear constraints. */
  record Quadratic(Problem problem) implements Form {
    @Override
    public Optional<Problem> base() {
      return Optional.of(problem);
    }

    @Override
    public String name() {
      return Storage.of(problem.hessian()).isZero() ? "linear" : "quadratic";
    }
  }

  /** The same, plus absolute values of linear terms in the objective. */
  record Absolute(AbsoluteProblem problem) implements Form {
    @Override
    public Optional<Problem> base() {
      return Optional.of(problem.base());
    }

    @Override
    public String name() {
      return "absolute_value";
    }
  }

  /** A ratio of two linear functions under linear constraints. */
  record Fractional(FractionalProblem problem) implements Form {
    @Override
    public Optional<Problem> base() {
      return Optional.of(problem.base());
    }

    @Override
    public String name() {
      return "linear_fractional";
    }
  }

  /**
   * Any other model.
   *
   * @param reason the first thing that keeps it out of the other classes, in words for a user
   */
  record General(Model model, String reason) implements Form {
    @Override
    public Optional<Problem> base() {
      return Optional.empty();
    }

    @Override
    public String name() {
      return "general";
    }
  }
}
