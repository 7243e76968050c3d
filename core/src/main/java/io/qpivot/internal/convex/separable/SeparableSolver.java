package io.qpivot.internal.convex.separable;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Factors;
import io.qpivot.internal.mandate.Optimum;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Minimises (w - c)'C(w - c) / 2 - lambda return under a mandate's bounds and rows, where C is a
 * factor model. Only what couples the assets is dualised, so each weight has a closed form, and the
 * dual has a variable for each factor and row. It is maximised by a semismooth Newton method with a
 * line search (Qi and Sun, 1993). A round is one round of block pivoting that cannot cycle, and
 * once the partition stays, the rounds refine the answer to rounding.
 *
 * <p>Assets without specific variance, and returns that dwarf the risk, make the dual nearly
 * piecewise linear. Proximal steps with a falling weight (Rockafellar, 1976) then lead up to it.
 *
 * <p>It claims nothing. Each solve starts from the last one's multipliers if the columns are the
 * same, and its rounds allocate nothing.
 */
public final class SeparableSolver {

  private static final String STAGE = "separable";
  private static final int WARM_ROUNDS = 40;
  private static final int COLD_ROUNDS = 400;

  /**
   * A dual that takes more rounds than this is nearly piecewise linear, and repays a finer search.
   */
  private static final int EASY_ROUNDS = 6;

  /** After this many rounds, a step must not pass the dual's summit, which rules out a cycle. */
  private static final int BOLD_ROUNDS = 40;

  /** The factors by which the proximal weight, and the damping after a whole step, fall. */
  private static final double FALL = 5;

  private static final double EASE = 30;
  private static final double PROXIMAL_EASE = 8;

  /** The proximal weight falls once no more than this share of the assets changes side. */
  private static final double SETTLED = 0.01;

  /** How a solve ended. */
  public enum Ending {
    SOLVED,
    /** The dual has a ray, which the caller's test accepted. */
    CONFLICT,
    STALLED
  }

  /**
   * A wary run starts cold, never passes the dual's summit, and keeps more of the proximal weight.
   */
  private enum Start {
    WARM,
    COLD,
    WARY
  }

  private final DenseKernels kernels;
  private @Nullable Dual dual;
  private Starts starts = new Starts(0, 0);
  private @Nullable Terms scaled;
  private Scales scales = Scales.NONE;
  private double[] ray = {};

  public SeparableSolver(DenseKernels kernels) {
    this.kernels = kernels;
  }

  /**
   * Solves without the mandate's caps.
   *
   * @param provesConflict tests multipliers, with the signs of an {@link Optimum}, that seem to
   *     grow without limit
   * @throws Stopped if the budget is spent
   */
  public Ending solve(
      Terms terms,
      Factors factors,
      double lambda,
      double[] centre,
      Predicate<double[]> provesConflict,
      Budget budget) {
    Dual point = dualOf(terms, factors);
    Run run = new Run(point, terms, lambda, centre, provesConflict, budget);

    try {
      Ending ending = starts.predict(point, lambda, terms) ? run.from(Start.WARM) : Ending.STALLED;
      ending = ending == Ending.STALLED ? run.from(Start.COLD) : ending;
      // The general solver knows no market impact, and could not take over.
      if (ending == Ending.STALLED && terms.charges().hasImpact()) {
        ending = run.from(Start.WARY);
      }
      if (ending == Ending.SOLVED) {
        starts.remember(point, lambda, terms);
      }
      return ending;
    } catch (Stopped stopped) {
      reset();
      throw stopped;
    }
  }

  private Dual dualOf(Terms terms, Factors factors) {
    Dual known = dual;
    if (known == null || !known.coupling.serves(factors, terms.constraints())) {
      known = new Dual(new Coupling(factors, terms.constraints()), kernels);
      starts = starts.fitting(known);
      scaled = null;
      dual = known;
    }
    if (terms != scaled) {
      scales = Scales.of(terms, factors);
      scaled = terms;
      ray = new double[terms.constraints().size()];
    }
    return known;
  }

  /** The answer of a solve that ended SOLVED. */
  public Optimum optimum(double lambda) {
    Dual point = Objects.requireNonNull(dual);
    double[] duals = new double[ray.length];
    spread(point, point.rows.duals, duals);
    return new Optimum(lambda, point.assets.weights().clone(), duals);
  }

  /** The multipliers that ended a solve with CONFLICT. */
  public double[] ray() {
    return ray.clone();
  }

  private static void spread(Dual point, double[] prices, double[] duals) {
    for (int r = 0; r < prices.length; r++) {
      duals[point.coupling.rows[r]] = 0 - prices[r];
    }
  }

  /** Forgets everything computed so far. */
  public void reset() {
    dual = null;
    scaled = null;
    starts = new Starts(0, 0);
  }

  /** The rounds of one solve. */
  private final class Run {
    private final Dual point;
    private final Terms terms;
    private final double lambda;
    private final double[] centre;
    private final Predicate<double[]> provesConflict;
    private final Budget budget;
    private double floor;
    private double leastFloor;
    private int boldRounds;
    private double damping;
    private double typicalCurvature;
    private int roundsAtFloor;

    Run(
        Dual point,
        Terms terms,
        double lambda,
        double[] centre,
        Predicate<double[]> provesConflict,
        Budget budget) {
      this.point = point;
      this.terms = terms;
      this.lambda = lambda;
      this.centre = centre;
      this.provesConflict = provesConflict;
      this.budget = budget;
    }

    Ending from(Start start) {
      begin(start);
      double lastError = Double.POSITIVE_INFINITY;
      boolean settled = false;
      boolean restarted = false;
      for (int round = 0; round < (start == Start.WARM ? WARM_ROUNDS : COLD_ROUNDS); round++) {
        double error = point.measure();
        boolean exact =
            error <= Tolerances.EXACT || (error <= Tolerances.STALLED && error > lastError / 2);
        boolean pulls = pulls();
        if (budget.isTracing()) {
          budget.trace(
              String.format(
                  Locale.ROOT,
                  "round %d at lambda %.9g: residual %.1e, %d assets changed side, damping %.0e, least curvature %.1e",
                  round,
                  lambda,
                  error,
                  point.changed,
                  damping,
                  floor));
        }
        if (exact && !pulls) {
          if (restarted
              || point.travelled < Tolerances.DETOUR * scales.slope(lambda, point.gross)) {
            return Ending.SOLVED;
          }
          // The weights carry the rounding of every step, and no longer belong to the multipliers.
          point.start(terms, scales.wealth(), lambda, centre, point.assets.weights(), floor);
          restarted = true;
          lastError = Double.POSITIVE_INFINITY;
          continue;
        }
        if (!(point.gross < Tolerances.RUNAWAY * scales.wealth())) {
          break;
        }
        if (!budget.allowsStep(STAGE, error)) {
          budget.poll();
        }

        boolean relaxes = pulls && (exact || (settled && error < Tolerances.NEAR));
        if (relaxes) {
          lowerFloor();
        }
        if (!aim()) {
          break;
        }
        double share = relaxes ? leap() : climb(round, error);
        settled =
            share == 1
                && !point.ranFree
                && point.changed
                    <= (relaxes || floor <= leastFloor ? 0 : 2 + SETTLED * terms.size());
        lastError = relaxes ? Double.POSITIVE_INFINITY : error;
        if (point.ranFree
            && error > Tolerances.STALLED
            && damping < Tolerances.WARM_DAMPING
            && isOnRay()) {
          return Ending.CONFLICT;
        }
      }
      return Ending.STALLED;
    }

    private void begin(Start start) {
      boolean warm = start == Start.WARM;
      if (!warm) {
        Arrays.fill(point.onFactors, 0);
        Arrays.fill(point.rows.duals, 0);
      }
      leastFloor =
          scales.leastFloor(lambda) * (start == Start.WARY ? Tolerances.WARY_CURVATURE : 1);
      boldRounds = start == Start.WARY ? 0 : BOLD_ROUNDS;
      floor = warm ? scales.warmFloor(lambda) : scales.coldFloor(lambda);
      damping =
          warm
              ? Tolerances.WARM_DAMPING
              : floor > 0 ? Tolerances.PROXIMAL_DAMPING : Tolerances.COLD_DAMPING;
      typicalCurvature = scales.typicalCurvature(lambda);
      roundsAtFloor = 0;
      double[] anchor =
          warm
              ? starts.weights()
              : Vectors.maxAbs(terms.holdings()) > 0 ? terms.holdings() : centre;
      point.start(terms, scales.wealth(), lambda, centre, anchor, floor);
    }

    /** Whether a proximal term still bends a slope. At the least floor, rounding may keep it up. */
    private boolean pulls() {
      double share = floor <= leastFloor ? Tolerances.EXACT : Tolerances.PROXIMAL_PULL;
      return point.assets.proximalPull() > share * scales.slope(lambda, point.gross);
    }

    private void lowerFloor() {
      double lower = Math.max(leastFloor, floor / (roundsAtFloor == 0 ? FALL * FALL * FALL : FALL));
      floor = lower <= scales.leastSpecific() ? 0 : lower;
      roundsAtFloor = 0;
      point.assets.relax(floor);
      point.measure();
    }

    private boolean aim() {
      for (; damping < 1e6; damping *= 100) {
        if (point.aim(damping / typicalCurvature)) {
          return true;
        }
      }
      return false;
    }

    private double leap() {
      point.leap();
      return 1;
    }

    /** A step that had to be cut asks for more damping, and a whole one for less. */
    private double climb(int round, double error) {
      roundsAtFloor++;
      double share =
          point.climb(
              round >= boldRounds
                  ? Tolerances.LEVEL
                  : floor > 0 || round >= EASY_ROUNDS ? Tolerances.FLATTER : Tolerances.FLAT);

      if (share < 1) {
        damping = Math.min(1, share < 0.3 ? damping / Math.sqrt(share) : damping / 2);
      } else {
        boolean isFinal = point.changed == 0 && !point.ranFree && error < Tolerances.NEAR;
        double ease = isFinal ? 1e6 : floor > 0 ? PROXIMAL_EASE : EASE;
        damping = Math.max(Tolerances.LEAST_DAMPING, damping / ease);
      }
      return share;
    }

    private boolean isOnRay() {
      spread(point, point.rowSteps(), ray);
      return provesConflict.test(ray);
    }
  }
}
