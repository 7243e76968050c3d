package io.qpivot.internal.portfolio;

import io.qpivot.Nonconvex;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Meets goals and traces frontiers on one solver, each time warm from the last. */
public final class GoalSolver implements AutoCloseable {
  private final Solver solver;
  private final Stepper stepper;
  private @Nullable Formulation last;
  private double lastLambda;

  public GoalSolver(Settings settings) {
    solver = new Solver(settings.withNonconvex(Nonconvex.REFUSE));
    stepper = new Stepper(solver);
  }

  /** Shares what it can with the last formulation, so that the solver keeps its factor. */
  public Formulation formulate(Terms terms) {
    last = new Formulation(terms, last);
    return last;
  }

  public Stretch traceWhole(Formulation model) {
    return stepper.trace(model, 0, corner -> false);
  }

  /** Traces no more of the frontier than the goal needs. */
  public Outcome solve(Formulation model, Target goal) {
    Outcome outcome =
        goal.kind() == Target.Kind.RISK_AVERSION
            ? solveAt(model, 1 / goal.value())
            : search(model, goal);
    if (outcome.conflict() == null) {
      Optimum found = outcome.optimum();
      lastLambda = found == null ? 0 : found.lambda();
    }
    return outcome;
  }

  private Outcome solveAt(Formulation model, double lambda) {
    Solution at = stepper.solve(model, lambda);
    return switch (at.status()) {
      case OPTIMAL ->
          Outcome.found(new Optimum(lambda, at.x(), at.rowDuals(), at.boundDuals()), "");
      case INFEASIBLE -> Outcome.of(explain(model, at));
      default -> Outcome.failed(at.status(), at.message(), at.stopReason());
    };
  }

  private Outcome search(Formulation model, Target goal) {
    Aim aim = new Aim(model, goal);
    Search search = new Search(stepper, model, aim::isPassed);
    Stretch stretch =
        goal.kind() == Target.Kind.MIN_VARIANCE ? search.walk(0, 1) : search.run(guess(model));
    Conflict conflict = conflictOf(stretch);
    return conflict != null
        ? Outcome.of(conflict)
        : aim.locate(stretch).orRange(() -> range(model, stretch));
  }

  /** The last lambda, unless it belongs to data of quite another scale. */
  private double guess(Formulation model) {
    double scale = model.lambdaScale();
    boolean fits = lastLambda > Tolerances.LEAST_GUESS * scale && lastLambda < 100 * scale;
    return fits ? lastLambda : scale / 16;
  }

  /** Finds the end of the frontier that a stretch lacks. */
  private Optional<Stretch.Ends> range(Formulation model, Stretch known) {
    Search toEnd = new Search(stepper, model, point -> false);
    Stretch bottom = known.start() == 0 ? known : toEnd.walk(0, 1);
    Stretch top = known.reachesEnd() ? known : toEnd.run(model.lambdaScale());
    return bottom.size() > 0 && top.path().end() != PathEnd.UNKNOWN
        ? Optional.of(top.rangeFrom(bottom))
        : Optional.empty();
  }

  /** A small conflict, or null unless the stretch found the mandate infeasible. */
  public @Nullable Conflict conflictOf(Stretch stretch) {
    Solution start = stretch.path().start();
    return start.status() == Status.INFEASIBLE ? explain(stretch.model(), start) : null;
  }

  private Conflict explain(Formulation model, Solution infeasible) {
    return infeasible
        .infeasibilityCertificate()
        .map(proof -> new ConflictFilter(solver, model, proof).reduce())
        .orElse(Conflict.CROSSED);
  }

  public void reset() {
    stepper.reset();
    last = null;
    lastLambda = 0;
  }

  @Override
  public void close() {
    solver.close();
  }
}
