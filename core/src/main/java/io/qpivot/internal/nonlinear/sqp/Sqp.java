package io.qpivot.internal.nonlinear.sqp;

import io.qpivot.internal.calculus.Affine;
import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Jet;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.nonlinear.optimality.Cleaning;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.support.Backtrack;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.smooth.ActiveLimits;
import io.qpivot.internal.verify.smooth.FirstOrder;
import io.qpivot.internal.verify.smooth.Reason;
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

  private static final double LONGEST_STEP = 10;
  private static final double FAR = 1e3;
  private static final double HIGHEST_URGENCY = 1e10;

  /** Where the limits' gradients are dependent, multipliers and curvature can feed each other. */
  private static final double EXPLODED_MULTIPLIER = 1e60;

  private final Workshop workshop;
  private final Gauge gauge;
  private Merit merit;
  private Point point;
  private double[] y;
  private double[] z;
  private Candidate best;

  /** The model behind the last step; null if that was elastic. */
  private @Nullable Quadratic model;

  private double damping;
  private double urgency = 10;
  private int polishingSteps;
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
    merit = new Merit(new double[y.length]);
    best = gauge.measure(point, y);
  }

  /** Iterates until the first-order conditions hold, or says why they do not. */
  public Ending run(int mostSteps) {
    try {
      Reason reason = iterate(mostSteps);
      return new Ending(best, reason);
    } catch (Stopped stopped) {
      keepIfBest(gauge.measure(point, y));
      return new Ending(best, Reason.STOPPED);
    }
  }

  private Reason iterate(int mostSteps) {
    for (int count = 0; ; count++) {
      Step step = findStep();
      Candidate current = gauge.measure(point, step == null ? y : step.y());
      keepIfBest(current);
      if (step == null || isStuck(current)) {
        return Reason.STALLED;
      }
      if (isPolished(step)) {
        return Reason.STATIONARY;
      }
      if (point.hasDiverged()) {
        return Reason.DIVERGED;
      }
      if (count == mostSteps || !workshop.allowsStep("sqp", current)) {
        return Reason.TOO_SLOW;
      }
      advance(step);
    }
  }

  private void advance(Step step) {
    double first = Math.min(1, LONGEST_STEP / point.lengthOf(step.d()));
    // An elastic step has set the prices itself.
    if (model != null) {
      merit.follow(point, step.y());
    }
    Backtrack<Point> found = search(step, first);
    updateDamping(found.share() < first / 5);
    updateMultipliers(step, found.share());
    moveTo(found.trial());
  }

  /**
   * Goes on from a candidate for as long as the steps are long, however small the residuals are.
   * Returns the last one that meets the tolerance, or else the given one.
   */
  Candidate settle(Candidate start) {
    Candidate last = start;
    resume(start);
    for (int count = 0; count < MOST_SETTLING_STEPS && idleSteps == 0; count++) {
      Step step = findStep();
      if (step == null || point.hasDiverged()) {
        break;
      }
      Candidate current = gauge.measure(point, step.y());
      boolean solved = count == 0 || workshop.accepts(current);
      last = solved && count > 0 ? current : last;
      if ((solved && point.lengthOf(step.d()) < Tolerances.SETTLED_LENGTH)
          || !workshop.allowsStep("sqp", current)) {
        break;
      }
      Point before = point;
      advance(step);
      if (count == MOST_SETTLING_STEPS / 2) {
        leapToBound(point.moveFrom(before));
      }
    }
    return last;
  }

  /** Steps that stay long, as those down exp(-x) do, may need thousands to reach their bound. */
  private void leapToBound(double[] way) {
    double share =
        IntStream.range(0, way.length)
            .filter(j -> way[j] != 0 && !point.isUnlimited(j, way[j]))
            .mapToDouble(j -> (point.program().boundOf(j, -way[j]) - point.x()[j]) / way[j])
            .min()
            .orElse(0);
    Point ahead = point.moved(share, way);
    point = merit.accepts(point, ahead, 0) ? ahead : point;
  }

  /**
   * Goes on from a candidate until it, or a cleaned copy, meets the verifier's conditions; or null.
   */
  @Nullable Candidate sharpen(Candidate start) {
    Candidate exact = new Cleaning(start, workshop.tolerance()).within(Tolerances.SETTLED_LENGTH);
    resume(start);
    for (int count = 0;
        exact == null && count < MOST_SETTLING_STEPS && idleSteps <= POLISHING_STEPS;
        count++) {
      Step step = findStep();
      if (step == null || point.hasDiverged()) {
        break;
      }
      Candidate current = gauge.measure(point, step.y());
      double furthest = count < POLISHING_STEPS ? Tolerances.SETTLED_LENGTH : 1;
      exact = new Cleaning(current, workshop.tolerance()).within(furthest);
      if (exact == null && y.length > 0) {
        exact = new Cleaning(refitted(current), workshop.tolerance()).within(furthest);
      }
      if (exact == null && !workshop.allowsStep("sqp", current)) {
        break;
      }
      advance(step);
    }
    return exact;
  }

  /** A step's multipliers favour the large columns, where the verifier weighs all alike. */
  private Candidate refitted(Candidate current) {
    double[] sizes = FirstOrder.at(point, current.y(), workshop.tolerance()).slopeSizes();
    double least = Arrays.stream(sizes).filter(size -> size > 0).min().orElse(1);
    return gauge.measure(
        point,
        new Linearisation(point)
            .fitMultipliers(
                ActiveLimits.of(point, workshop.tolerance()),
                j -> Math.pow(Math.max(least, sizes[j]), 2),
                workshop));
  }

  private void resume(Candidate start) {
    point = start.point();
    y = start.y().clone();
    z = start.z();
    idleSteps = 0;
  }

  /** Where the last step led. */
  Point point() {
    return point;
  }

  private @Nullable Step findStep() {
    Convexifier convexifier = new Convexifier(point, y, z, workshop);
    model = convexifier.model(damping, true);
    Step step = new Linearisation(point).minimise(model, workshop);
    if (step != null && !isOutOfReach(step)) {
      return step;
    }
    Step elastic =
        elasticStep(convexifier.model(Math.max(damping, Tolerances.ELASTIC_DAMPING), false));
    if (elastic == null && step != null) {
      // Under a very steep row, the prices can be beyond what a subproblem resolves.
      return step;
    }
    model = null;
    return elastic;
  }

  /** Once the tolerance is met, only smaller residuals replace the best. */
  private void keepIfBest(Candidate current) {
    best = workshop.accepts(best) && !current.meets(best.residuals().largest()) ? best : current;
  }

  /** Whether the tolerance is met, and a few more steps have been taken or cannot help. */
  private boolean isPolished(Step step) {
    return workshop.accepts(best)
        && (point.lengthOf(step.d()) < Tolerances.POLISHED_LENGTH
            || best.meets(Tolerances.EXACT_RESIDUAL)
            || polishingSteps++ == POLISHING_STEPS);
  }

  /**
   * Whether many steps have not moved the point, or many elastic ones have not lessened the
   * violation.
   */
  private boolean isStuck(Candidate current) {
    double violation = IntStream.range(0, y.length).mapToDouble(current.point()::violation).sum();
    if (violation < 0.99 * leastViolation || current.residuals().primal() <= workshop.tolerance()) {
      leastViolation = violation;
      fruitlessSteps = 0;
    }
    return idleSteps > MOST_IDLE_STEPS
        || Vectors.maxAbs(y) > EXPLODED_MULTIPLIER
        || (model == null && ++fruitlessSteps > MOST_FRUITLESS_STEPS);
  }

  /** A nonlinear row whose gradient nearly vanishes asks for a step that means nothing. */
  private boolean isOutOfReach(Step step) {
    return point.lengthOf(step.d()) >= FAR
        && urgency < HIGHEST_URGENCY
        && IntStream.range(0, y.length)
            .filter(i -> !(point.program().rows().get(i).body() instanceof Affine))
            .anyMatch(
                i -> point.violation(i) > Tolerances.CLEAR_VIOLATION * gauge.rowSize(point, i));
  }

  /** Raises the prices until the step moves at all. */
  private @Nullable Step elasticStep(Quadratic damped) {
    double[] worths = IntStream.range(0, y.length).mapToDouble(this::worthOf).toArray();
    double[] prices = new double[y.length];
    while (true) {
      Arrays.setAll(prices, i -> urgency * worths[i]);
      Step step = new Linearisation(point).minimise(damped, prices, workshop);
      if (step == null
          || point.lengthOf(step.d()) > Tolerances.LEAST_ELASTIC_LENGTH
          || urgency >= HIGHEST_URGENCY) {
        merit = new Merit(prices);
        urgency = Math.min(HIGHEST_URGENCY, urgency * 2);
        return step;
      }
      urgency *= 10;
    }
  }

  /**
   * What violating a row by one unit may gain. A variable that is linear in it can go on gaining
   * for ever, however steep the row is in the others.
   */
  private double worthOf(int row) {
    Jet jet = point.rows().get(row);
    double slope = point.objective().steepest();
    double worth =
        (slope > 0 ? slope : 1) / Math.max(jet.steepest(), gauge.rowSize(point, row) / FAR);
    boolean[] curved = new boolean[z.length];
    point
        .program()
        .rows()
        .get(row)
        .body()
        .addHessian(point.x(), 1, (i, j, value) -> curved[i] |= value != 0);
    double[] gradient = point.gradient();
    for (int k = 0; k < jet.support().length; k++) {
      int j = jet.support()[k];
      double ratio = Math.abs(gradient[j] / jet.slopes()[k]);
      if (!curved[j] && point.isUnlimited(j, -gradient[j]) && Double.isFinite(ratio)) {
        worth = Math.max(worth, ratio);
      }
    }
    return worth;
  }

  private Backtrack<Point> search(Step step, double first) {
    double promise = merit.promise(point, step.d());
    double hopeless =
        Math.min(Tolerances.HOPELESS_SHARE, Tolerances.HOPELESS_LENGTH / point.lengthOf(step.d()));
    return Backtrack.from(
        point,
        first,
        Math.getExponent(first / hopeless) + 2,
        share -> share == 1 ? wholeStep(step, promise) : point.moved(share, step.d()),
        (share, trial) -> merit.accepts(point, trial, share * promise));
  }

  private void updateDamping(boolean cutShort) {
    damping =
        cutShort ? Math.min(1e6, Math.max(Tolerances.FIRST_DAMPING, 10 * damping)) : damping / 10;
    damping = damping < Tolerances.LEAST_DAMPING ? 0 : damping;
  }

  private void updateMultipliers(Step step, double share) {
    double trust = Math.max(share, 0.1);
    Arrays.setAll(y, i -> step.y()[i] == 0 ? 0 : y[i] + trust * (step.y()[i] - y[i]));
    z = step.z();
  }

  private void moveTo(Point next) {
    double[] x = point.x();
    boolean idle =
        IntStream.range(0, x.length)
            .allMatch(j -> Math.abs(next.x()[j] - x[j]) <= Tolerances.IDLE_MOVE * Math.abs(x[j]));
    idleSteps = idle ? idleSteps + 1 : 0;
    point = next;
  }

  /** If the merit refuses it, solves again with the error that the linearisation showed there. */
  private Point wholeStep(Step step, double promise) {
    Point trial = point.moved(1, step.d());
    if (model == null
        || y.length == 0
        || !trial.isFinite()
        || merit.accepts(point, trial, promise)) {
      return trial;
    }
    Linearisation limits = new Linearisation(point);
    for (int i = 0; i < y.length; i++) {
      limits.setValue(i, trial.rows().get(i).value() - point.rows().get(i).along(step.d()));
    }
    Step second = limits.minimise(model, workshop);
    return second == null || point.lengthOf(second.d()) > 2 * point.lengthOf(step.d())
        ? trial
        : point.moved(1, second.d());
  }
}
