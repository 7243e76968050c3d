package io.qpivot.internal.prepare.scale;

import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;

/**
 * Huge limits, as people write for none, would draw a method to corners where rounding hides the
 * rest. So it first solves without them, and gets back only those that its answer runs into.
 */
public final class FarLimits {
  /** A limit that allows zero is far beyond this multiple of the typical datum. */
  private static final double FAR = 1e8;

  // One as large as people write for none is far beyond a smaller multiple.
  static final double WRITTEN_FOR_NONE = 1e7;
  private static final double FAR_IF_WRITTEN = 1e4;

  private static final int ROUNDS = 4;
  private final ScaledProblem problem;

  /** The far limits: the lower one of index i at 2i, and the upper one after it. */
  private final BitSet dropped = new BitSet();

  /** Unless it is eager, it takes only those that were written for none. */
  private FarLimits(ScaledProblem problem, boolean eager) {
    this.problem = problem;
    if (!eager && !hasLimitWrittenForNone()) {
      return;
    }
    double typical = typicalSize();
    for (int i = 0; i < problem.size(); i++) {
      double far =
          Math.min(
              eager ? FAR * typical : Double.POSITIVE_INFINITY,
              Math.max(
                  FAR_IF_WRITTEN * typical, Math.nextDown(WRITTEN_FOR_NONE) / problem.unit(i)));
      if (problem.lower()[i] < -far
          && problem.upper()[i] >= -far
          && Double.isFinite(problem.lower()[i])) {
        dropped.set(2 * i);
      }
      if (problem.upper()[i] > far
          && problem.lower()[i] <= far
          && Double.isFinite(problem.upper()[i])) {
        dropped.set(2 * i + 1);
      }
    }
  }

  /** The same problem without its far limits. */
  public static Problem dropFrom(ScaledProblem problem) {
    FarLimits limits = new FarLimits(problem, true);
    return limits.dropped.isEmpty() ? problem.original() : limits.relaxed().original();
  }

  /** Runs a method on stand-ins, until the problem's own verifier accepts an answer. */
  public static Verdict solve(
      ScaledProblem problem, Function<ScaledProblem, Verdict> method, Budget budget) {
    FarLimits written = new FarLimits(problem, false);
    BitSet droppedAtFirst = (BitSet) written.dropped.clone();
    Verdict verdict = written.solve(method, budget);
    if (verdict.isConclusive() || budget.isSpent()) {
      return verdict;
    }
    FarLimits eager = new FarLimits(problem, true);
    return eager.dropped.equals(droppedAtFirst)
        ? verdict
        : verdict.orBetter(eager.solve(method, budget));
  }

  private Verdict solve(Function<ScaledProblem, Verdict> method, Budget budget) {
    for (int round = 0; round < ROUNDS && !dropped.isEmpty(); round++) {
      Verdict relaxed = method.apply(relaxed());
      Verdict verdict = problem.judgeAgain(relaxed);
      if (verdict.isConclusive()
          || budget.isSpent()
          || !(restoreFor(relaxed) || relaxed.isConclusive())) {
        return verdict;
      }
    }
    return method.apply(problem);
  }

  private boolean hasLimitWrittenForNone() {
    for (int i = 0; i < problem.size(); i++) {
      double least = Math.nextDown(WRITTEN_FOR_NONE) / problem.unit(i);
      double lower = problem.lower()[i];
      double upper = problem.upper()[i];
      if ((lower < -least && Double.isFinite(lower)) || (upper > least && Double.isFinite(upper))) {
        return true;
      }
    }
    return false;
  }

  /** The lower median of the limits that exclude zero and, against a Hessian, of the costs. */
  private double typicalSize() {
    double[] sizes = new double[2 * problem.size()];
    int count = 0;
    boolean linear = problem.matrices().isLinear();
    for (int i = 0; i < problem.size(); i++) {
      sizes[count] = Math.max(problem.lower()[i], -problem.upper()[i]);
      count += sizes[count] > 0 ? 1 : 0;
      sizes[count] = Math.abs(problem.costs()[i]);
      count += sizes[count] > 0 && !linear ? 1 : 0;
    }
    Arrays.sort(sizes, 0, count);
    return count == 0 ? 1 : sizes[(count - 1) / 2];
  }

  private ScaledProblem relaxed() {
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    dropped.stream().forEach(k -> (k % 2 == 0 ? lower : upper)[k / 2] *= Double.POSITIVE_INFINITY);
    return problem.withScaled(problem.costs(), lower, upper);
  }

  /** Takes back the limits that a point or a ray passes, and returns whether there were any. */
  private boolean restoreFor(Verdict relaxed) {
    double[] ray = relaxed.ray();
    int before = dropped.cardinality();
    double[] values =
        Arrays.copyOf(
            problem.fromUser(ray != null ? ray : relaxed.evaluation().x()), problem.size());
    problem.rows().multiply(values, values, problem.variables());
    for (int i = 0; i < values.length; i++) {
      if (values[i] < (ray != null ? 0 : problem.lower()[i])) {
        dropped.clear(2 * i);
      }
      if (values[i] > (ray != null ? 0 : problem.upper()[i])) {
        dropped.clear(2 * i + 1);
      }
    }
    return dropped.cardinality() < before;
  }
}
