package io.qpivot.internal.convex.frankwolfe;

import io.qpivot.internal.convex.frankwolfe.Descent.Move;
import io.qpivot.internal.convex.simplex.Ending;
import io.qpivot.internal.convex.simplex.LinearOracle;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.OracleVerifier;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/**
 * Frank-Wolfe on a Hessian and a bounded set that are known only through two functions. There is
 * nothing to pivot on, so the steps go all the way. The point is rebuilt from its vertices before
 * it is judged.
 */
public final class OracleSolver {
  /**
   * The solve has stalled if the gap has not halved in this many steps, plus thrice those before.
   */
  private static final long PATIENCE = 20_000;

  private final Narrator narrator = new Narrator(UnaryOperator.identity(), 1, 0);
  private final double[] costs;
  private final BiConsumer<double[], double[]> checkedHessian;

  private final Iterate iterate;
  private final Descent descent;

  /** Both functions read their first argument and fill their second. */
  public OracleSolver(
      BiConsumer<double[], double[]> hessian,
      double[] costs,
      BiConsumer<double[], double[]> oracle,
      Mixture mixture) {
    this.costs = costs;
    BiConsumer<double[], double[]> checkedOracle = checked("oracle", oracle, costs.length);
    checkedHessian = checked("Hessian", hessian, costs.length);
    iterate = new Iterate(checkedHessian, costs, costs.length);
    LinearOracle bounded =
        (gradient, noise, vertex, ray, budget) -> {
          checkedOracle.accept(gradient, vertex);
          return Ending.OPTIMAL;
        };
    descent = new Descent(iterate, bounded, mixture, true);
  }

  /** Gives a user's function a copy to read and zeros to write over, and checks what it wrote. */
  private static BiConsumer<double[], double[]> checked(
      String name, BiConsumer<double[], double[]> function, int length) {
    double[] copy = new double[length];
    double[] zeros = new double[length];
    return (input, output) -> {
      System.arraycopy(input, 0, copy, 0, length);
      System.arraycopy(zeros, 0, output, 0, length);
      function.accept(copy, output);
      if (Double.isNaN(Vectors.dot(length, output, 0, zeros, 0))) {
        throw new IllegalArgumentException("the " + name + " wrote an entry that is not finite");
      }
    };
  }

  /**
   * Descends until the gap is within the tolerance, as a share of the objective's terms.
   *
   * @param judge the oracle that the verifier asks
   */
  public OracleVerifier.Answer solve(
      BiConsumer<double[], double[]> judge,
      boolean convex,
      double tolerance,
      double convexityTolerance,
      Budget budget) {
    OracleVerifier verifier =
        new OracleVerifier(
            checkedHessian, costs, checked("oracle", judge, costs.length), convex, tolerance);
    descent.start(costs, budget);
    double halvedGap = Double.POSITIVE_INFINITY;
    long halvedAt = 0;
    while (budget.iterations() < PATIENCE + 4 * halvedAt) {
      Move move = descent.choose(budget);
      if (move == Move.TO_VERTEX || descent.gap() < halvedGap) {
        if (descent.gap() <= tolerance * descent.size()) {
          recomputeGap(budget);
          if (verifier.isStationary(iterate.x)) {
            break;
          }
          move = Move.TO_VERTEX;
        }
        if (descent.gap() < halvedGap / 2) {
          halvedGap = descent.gap();
          halvedAt = budget.iterations();
        }
      }
      double step = descent.search();
      if (convex && iterate.curvesDown(convexityTolerance)) {
        descent.recompute();
        return verifier.unfinished(
            iterate.x, "the objective was declared convex, but curves downward");
      }
      if (!budget.allowsStep("Frank-Wolfe", descent.gap())) {
        break;
      }
      narrator.step(descent, move, budget);
      descent.advance(step);
    }
    recomputeGap(budget);
    narrator.end(descent, budget);
    return verifier.judge(iterate.x, budget.stopReason());
  }

  private void recomputeGap(Budget budget) {
    descent.recompute();
    descent.measureGap(budget);
  }
}
