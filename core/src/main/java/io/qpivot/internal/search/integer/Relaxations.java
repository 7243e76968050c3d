package io.qpivot.internal.search.integer;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Domains;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves the continuous problem in a box, and reads a bound off the answer. Bounds are those of a
 * minimisation.
 */
public final class Relaxations {
  /** Solves a continuous problem, warm from an earlier answer if one is given. */
  public interface Engine {
    Verdict solve(Problem problem, @Nullable Verdict near);
  }

  /**
   * A box with its relaxation.
   *
   * @param answer null if the box is empty
   * @param bound infinite then, and minus infinity if the answer proves none
   */
  record Solved(Box box, @Nullable Verdict answer, double bound) {}

  final Propagation propagation;
  final double sign;
  final Problem relaxed;
  private final Engine engine;
  private final Budget budget;

  /**
   * The objective of every allowed point is a multiple of this, beside its constant; or this is 0.
   */
  private final double step;

  Relaxations(Problem problem, Domains domains, Engine engine, Budget budget) {
    this.engine = engine;
    this.budget = budget;
    relaxed = problem.relaxed();
    propagation = new Propagation(problem, domains);
    sign = problem.sense() == Sense.MINIMIZE ? 1 : -1;
    double[] costs = problem.costs();
    double divisor = 0;
    for (int j = 0; j < costs.length; j++) {
      divisor = Propagation.commonDivisor(divisor, costs[j]);
    }
    boolean whole =
        IntStream.range(0, costs.length).allMatch(j -> costs[j] == 0 || domains.isWhole(j));
    step = whole && Storage.of(problem.hessian()).isZero() ? divisor : 0;
  }

  Solved solve(Box box, Branch branch, @Nullable Verdict near) {
    Box part = branch.applyTo(box);
    return propagation.narrow(part, branch.variable())
        ? solve(part, near)
        : new Solved(part, null, Double.POSITIVE_INFINITY);
  }

  Solved solve(Box box, @Nullable Verdict near) {
    Verdict answer = solve(relaxed.toBuilder().bounds(box.lower(), box.upper()).build(), near);
    return switch (answer.status()) {
      case OPTIMAL -> new Solved(box, answer, valueOf(answer));
      case INFEASIBLE -> new Solved(box, null, Double.POSITIVE_INFINITY);
      default -> new Solved(box, answer, Double.NEGATIVE_INFINITY);
    };
  }

  Verdict solve(Problem continuous, @Nullable Verdict near) {
    Verdict answer = engine.solve(continuous, near);
    if (!answer.isConclusive()) {
      budget.poll();
    }
    return answer;
  }

  double valueOf(Verdict answer) {
    return sign * answer.evaluation().objective();
  }

  /** Raises a bound to the next value that the objective can take. */
  double rounded(double bound) {
    if (step == 0 || !Double.isFinite(bound)) {
      return bound;
    }
    double constant = sign * relaxed.constant();
    double error =
        Tolerances.OBJECTIVE_ERROR * (Math.abs(bound) + Math.abs(constant))
            + Tolerances.NEARLY_ALLOWED * step;
    return Math.max(bound, constant + step * Math.ceil((bound - constant - error) / step));
  }
}
