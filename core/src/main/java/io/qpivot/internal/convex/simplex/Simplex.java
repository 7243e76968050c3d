package io.qpivot.internal.convex.simplex;

import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.Verdict;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bounded-variable revised simplex method over one matrix. Each round takes off the last one's
 * perturbations and mends what that breaks: violated limits by the dual method, and wrong reduced
 * costs by the primal. A warm start is just such a round, after the limits or the costs changed.
 */
public final class Simplex implements LinearOracle {
  private static final int ROUNDS = 40;
  private static final int TIGHTENINGS = 4;

  /** The first phase gives free variables this range, so that they enter the basis first. */
  private static final double FREE_RANGE = 1000;

  private final Tableau tableau;
  private final Tolerances tolerances = new Tolerances();
  private final Steps steps;
  private final DualSimplex dual;
  private final PrimalSimplex primal;
  private final double[] ray;
  private final double[] oracleCosts;
  private ScaledProblem problem;
  private double valueUnit;
  private boolean warm;
  private @Nullable Verdict conflict;

  /** Prepares for the rows of a problem, and loads it. Its Hessian is ignored. */
  public Simplex(ScaledProblem problem) {
    this.problem = problem;
    tableau = new Tableau(new Columns(problem.matrices().rows()));
    steps = new Steps(problem);
    dual = new DualSimplex(tableau, tolerances, steps);
    primal = new PrimalSimplex(tableau, tolerances, steps);
    ray = new double[tableau.size];
    oracleCosts = new double[tableau.size];
    load(problem);
  }

  /** Whether these are the matrices that the basis belongs to. */
  public boolean fits(ScaledMatrices matrices) {
    return matrices == problem.matrices();
  }

  /** Sets a problem that fits. The basis is kept. */
  public void load(ScaledProblem next) {
    problem = next;
    valueUnit = Math.min(1, Math.min(typical(next.lower()), typical(next.upper())));
  }

  /** The geometric mean of the finite, nonzero magnitudes, or 1 if there are none. */
  private static double typical(double[] entries) {
    double exponents = 0;
    int count = 0;
    for (double entry : entries) {
      if (entry != 0 && Double.isFinite(entry)) {
        exponents += Math.getExponent(entry);
        count++;
      }
    }
    return count == 0 ? 1 : Math.pow(2, exponents / count);
  }

  /** Solves the loaded linear program, with tighter tolerances until the verifier is satisfied. */
  public Verdict solve(Budget budget) {
    double[] costs = problem.costs();
    start(Math.max(Tolerances.LEAST_COST_UNIT, typical(costs)), true);
    Verdict best = judge(optimise(costs, false, budget));
    for (int k = 0; k < TIGHTENINGS && !best.isConclusive() && !budget.isSpent(); k++) {
      tolerances.tighten();
      best = best.orBetter(judge(optimise(costs, true, budget)));
    }
    return best.isConclusive() || conflict == null ? best : conflict;
  }

  /** Serves as one step of another method, so its pivots are neither counted nor traced. */
  @Override
  public Ending minimise(
      double[] costs, double noise, double[] vertex, double[] direction, Budget budget) {
    start(noise / Tolerances.FEASIBILITY, false);
    System.arraycopy(costs, 0, oracleCosts, 0, vertex.length);
    Ending ending = optimise(oracleCosts, false, budget);
    System.arraycopy(tableau.values, 0, vertex, 0, vertex.length);
    System.arraycopy(ray, 0, direction, 0, vertex.length);
    return ending;
  }

  /** The verified proof after {@link Ending#CONFLICT}. */
  public @Nullable Verdict conflict() {
    return conflict;
  }

  private void start(double costUnit, boolean counted) {
    tolerances.reset(valueUnit, costUnit);
    steps.start(problem, counted);
    conflict = null;
  }

  private Ending optimise(double[] costs, boolean refactor, Budget budget) {
    boolean cold = !warm;
    // If this solve is cut short by an exception, the next one must not trust the factor.
    warm = false;
    steps.allow(tableau.size);
    System.arraycopy(costs, 0, tableau.costs, 0, tableau.size);
    copyLimits();
    tableau.watch.turnTo(budget);
    try {
      if (cold || refactor) {
        tableau.refactor();
      } else {
        tableau.computeValues();
        tableau.computeDuals();
      }
      Ending ending = mend(costs, cold, budget);
      warm = true;
      return ending;
    } catch (Stopped stopped) {
      tableau.forgetBasis();
      return Ending.STOPPED;
    }
  }

  private Ending mend(double[] costs, boolean cold, Budget budget) {
    for (int round = 0; round < ROUNDS; round++) {
      tolerances.startRound(round);
      Ending ending;
      if ((cold && round == 0) || !isFeasible()) {
        ending = runDual(round == 0, budget);
        System.arraycopy(costs, 0, tableau.costs, 0, tableau.size);
      } else if (largestGain(true) > tolerances.dual()) {
        ending = primal.run(budget);
        if (ending == Ending.RAY) {
          primal.writeRay(ray);
        }
        copyLimits();
      } else {
        return Ending.OPTIMAL;
      }
      tableau.computeValues();
      tableau.computeDuals();
      if (ending != Ending.OPTIMAL && (ending != Ending.RAY || isFeasible())) {
        return ending;
      }
    }
    return Ending.LOST;
  }

  private Ending runDual(boolean first, Budget budget) {
    dual.perturb();
    if (first && largestGain(false) > tolerances.dual()) {
      reduceWrongSigns(budget);
    }
    Ending ending = dual.run(budget, "dual simplex");
    while (ending == Ending.CONFLICT) {
      Verdict proof = problem.judgeConflict(tableau.values, dual.conflict());
      if (proof != null) {
        conflict = proof;
        if (!dual.isConflictSlight()) {
          return ending;
        }
      }
      dual.overrule(budget);
      ending = budget.isSpent() ? Ending.STOPPED : dual.run(budget, "dual simplex");
    }
    return ending;
  }

  /**
   * The first phase. Over the directions that the limits leave open, cut to a box, every basis is
   * dual feasible, and the optimal one has the least sum of wrong reduced costs (Fourer, 1994).
   */
  private void reduceWrongSigns(Budget budget) {
    for (int j = 0; j < tableau.size; j++) {
      boolean hasLower = Double.isFinite(tableau.lower[j]);
      boolean hasUpper = Double.isFinite(tableau.upper[j]);
      tableau.lower[j] = hasLower ? 0 : hasUpper ? -1 : -FREE_RANGE;
      tableau.upper[j] = hasUpper ? 0 : hasLower ? 1 : FREE_RANGE;
    }
    tableau.computeValues();
    dual.run(budget, "dual simplex, phase 1");
    copyLimits();
    tableau.computeValues();
    tableau.computeDuals();
  }

  private void copyLimits() {
    System.arraycopy(problem.lower(), 0, tableau.lower, 0, tableau.size);
    System.arraycopy(problem.upper(), 0, tableau.upper, 0, tableau.size);
  }

  private boolean isFeasible() {
    for (int index : tableau.basis) {
      if (tableau.excess(index) > tolerances.primal()) {
        return false;
      }
    }
    return true;
  }

  private double largestGain(boolean withBoxed) {
    double largest = 0;
    for (int j = 0; j < tableau.size; j++) {
      if (tableau.gain(j) > largest && (withBoxed || !tableau.isBoxed(j))) {
        largest = tableau.gain(j);
      }
    }
    return largest;
  }

  private Verdict judge(Ending ending) {
    Verdict proof =
        ending == Ending.RAY
            ? problem.judgeRay(tableau.values, ray)
            : ending == Ending.CONFLICT ? conflict : null;
    if (proof != null) {
      return proof;
    }
    double[] duals = new double[tableau.size];
    Arrays.setAll(duals, j -> tableau.gain(j) > 0 ? 0 : tableau.duals[j]);
    return problem.judgePoint(tableau.values, duals);
  }
}
