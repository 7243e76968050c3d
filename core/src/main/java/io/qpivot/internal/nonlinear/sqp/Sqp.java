package io.qpivot.internal.nonlinear.sqp;

import io.qpivot.internal.nonlinear.calculus.Affine;
import io.qpivot.internal.nonlinear.optimality.Candidate;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Point;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming. Each step minimises a convexified model of the Lagrangian under
 * the linearised limits, and is halved until it lowers an exact penalty function. A second-order
 * correction saves whole steps along curved limits. Where the linearisation is inconsistent, or can
 * only be met far away, the subproblem may violate it at a price.
 */
public final class Sqp {
  public static final int MOST_STEPS = 3000;

  private static final int POLISHING_STEPS = 4;
  private static final int MOST_IDLE_STEPS = 12;
  private static final int MOST_FRUITLESS_STEPS = 50;
  private static final int MOST_SETTLING_STEPS = 100;
  private static final double SHORT_STEP = 1e-5;
  private static final double LONGEST_STEP = 10;
  private static final double FAR = 1e3;
  private static final double HIGHEST_URGENCY = 1e10;

  private final Workshop workshop;
  private final Gauge gauge;
  private final Merit merit;
  private Point point;
  private double[] y;
  private double[] z;

  /** The model behind the last step; null if that was elastic. */
  private @Nullable Quadratic model;

  private double damping;
  private double urgency = 10;
  private int idleSteps;
  private int fruitlessSteps;
  private double leastViolation = Double.POSITIVE_INFINITY;

  /** Prepares to start from a point within the bounds and the domain. */
  public Sqp(Point start, Gauge gauge, Workshop workshop) {
    this.workshop = workshop;
    this.gauge = gauge;
    point = start;
    y = new double[start.rows().size()];
    z = new double[start.x().length];
    merit = new Merit(y.length);
  }

  /** Iterates until the first-order conditions hold, or says why they do not. */
  public Ending run(int mostSteps) {
    Candidate best = gauge.measure(point, y);
    int polished = 0;
    for (int count = 0; ; count++) {
      Step step = findStep();
      Candidate current = gauge.measure(point, step == null ? y : step.y());
      boolean solved = best.meets(workshop.tolerance());
      best = solved && !current.meets(best.residuals().largest()) ? best : current;
      if (step == null || idleSteps > MOST_IDLE_STEPS || isStuck(current)) {
        return end(best, Ending.STALLED);
      }
      if (best.meets(workshop.tolerance())
          && (point.lengthOf(step.d()) < 1e-14
              || best.meets(1e-15)
              || polished++ == POLISHING_STEPS)) {
        return end(best, "");
      }
      if (point.hasDiverged()) {
        return end(best, Ending.DIVERGED);
      }
      if (count == mostSteps || !workshop.allowsStep("sqp", current)) {
        return end(best, Ending.TOO_SLOW);
      }
      advance(step);
    }
  }

  /**
   * Goes on from a candidate for as long as the steps are long, however small the residuals are.
   * Returns the last one that meets the tolerance, or else the given one.
   */
  Candidate settle(Candidate start) {
    Candidate last = start;
    point = start.point();
    y = start.y().clone();
    z = start.z();
    idleSteps = 0;
    for (int count = 0; count < MOST_SETTLING_STEPS && idleSteps == 0; count++) {
      Step step = findStep();
      if (step == null || point.hasDiverged()) {
        break;
      }
      Candidate current = gauge.measure(point, step.y());
      boolean solved = count == 0 || current.meets(workshop.tolerance());
      last = solved && count > 0 ? current : last;
      if ((solved && point.lengthOf(step.d()) < SHORT_STEP)
          || !workshop.allowsStep("sqp", current)) {
        break;
      }
      advance(step);
    }
    return last;
  }

  /** Where the last step led. */
  Point point() {
    return point;
  }

  private @Nullable Step findStep() {
    Convexifier convexifier = new Convexifier(point, y, z, workshop.kernels());
    model = convexifier.model(damping, true);
    Step step = new Linearisation(point).minimise(model, workshop);
    if (step != null && !isOutOfReach(step)) {
      return step;
    }
    model = null;
    return elasticStep(convexifier.model(Math.max(damping, 1e-2), false));
  }

  private Ending end(Candidate best, String failure) {
    return new Ending(best, best.meets(workshop.tolerance()) ? "" : failure);
  }

  /** Whether many elastic steps have not lessened the violation. */
  private boolean isStuck(Candidate current) {
    double violation = IntStream.range(0, y.length).mapToDouble(current.point()::violation).sum();
    if (violation < 0.99 * leastViolation || current.residuals().primal() <= workshop.tolerance()) {
      leastViolation = violation;
      fruitlessSteps = 0;
    }
    return model == null && ++fruitlessSteps > MOST_FRUITLESS_STEPS;
  }

  /** A nonlinear row whose gradient nearly vanishes asks for a step that means nothing. */
  private boolean isOutOfReach(Step step) {
    if (point.lengthOf(step.d()) < FAR || urgency >= HIGHEST_URGENCY) {
      return false;
    }
    return IntStream.range(0, y.length)
        .anyMatch(
            i ->
                point.violation(i) > 1e-6 * gauge.rowSize(point, i)
                    && !(point.program().rows().get(i).body() instanceof Affine));
  }

  /** Raises the prices until the step moves at all. */
  private @Nullable Step elasticStep(Quadratic damped) {
    double slope = point.objective().steepest();
    double[] prices = new double[y.length];
    while (true) {
      Arrays.setAll(prices, i -> urgency * (slope > 0 ? slope : 1) / rowUnit(i));
      Step step = new Linearisation(point).minimise(damped, prices, workshop);
      if (step == null || point.lengthOf(step.d()) > 1e-4 || urgency >= HIGHEST_URGENCY) {
        merit.setPrices(prices);
        urgency = Math.min(HIGHEST_URGENCY, urgency * 2);
        return step;
      }
      urgency *= 10;
    }
  }

  private double rowUnit(int row) {
    return Math.max(point.rows().get(row).steepest(), gauge.rowSize(point, row) / FAR);
  }

  /** Searches along the step that was last found. */
  private void advance(Step step) {
    if (model != null) {
      merit.follow(point, step.y());
    }
    double promise = merit.promise(point, step.d());
    double length = point.lengthOf(step.d());
    double share = Math.min(1, LONGEST_STEP / length);
    Point trial = point.moved(share, step.d());
    if (share == 1 && model != null && !merit.accepts(point, trial, promise)) {
      trial = corrected(trial, step, model);
    }
    double first = share;
    while (share > 0 && !merit.accepts(point, trial, share * promise)) {
      share = share < 1e-6 && share * length < 1e-18 ? 0 : share / 2;
      trial = share == 0 ? point : point.moved(share, step.d());
    }
    idleSteps = isBeside(trial) ? idleSteps + 1 : 0;
    damping = share < first / 5 ? Math.min(1e6, Math.max(1e-4, 10 * damping)) : damping / 10;
    damping = damping < 1e-6 ? 0 : damping;
    point = trial;
    double trust = model == null ? 0 : Math.max(share, 0.1);
    for (int i = 0; i < y.length; i++) {
      y[i] = step.y()[i] == 0 ? 0 : y[i] + trust * (step.y()[i] - y[i]);
    }
    z = step.z();
  }

  private boolean isBeside(Point other) {
    double[] x = point.x();
    return IntStream.range(0, x.length)
        .allMatch(j -> Math.abs(other.x()[j] - x[j]) <= 1e-12 * Math.abs(x[j]));
  }

  /** Solves the subproblem again, with the error that the linearisation showed at the trial. */
  private Point corrected(Point trial, Step step, Quadratic same) {
    if (y.length == 0 || !trial.isFinite()) {
      return trial;
    }
    Linearisation limits = new Linearisation(point);
    for (int i = 0; i < y.length; i++) {
      limits.setValue(i, trial.rows().get(i).value() - point.rows().get(i).along(step.d()));
    }
    Step second = limits.minimise(same, workshop);
    return second == null || point.lengthOf(second.d()) > 2 * point.lengthOf(step.d())
        ? trial
        : point.moved(1, second.d());
  }
}
