package io.qpivot.internal.portfolio;

import io.qpivot.Settings;
import io.qpivot.internal.mandate.Target;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.mandate.MandateVerifier;
import io.qpivot.internal.verify.mandate.Ruling;
import io.qpivot.result.Status;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Meets goals and traces frontiers, each time warm from the last. */
public final class GoalSolver implements AutoCloseable {
  /** With so few assets, the whole frontier costs less than a search along it. */
  private static final int FEW_ASSETS = 20;

  private final Methods methods;
  private final double tolerance;
  private double lastLambda;

  public GoalSolver(Settings settings) {
    methods = new Methods(settings);
    tolerance = settings.tolerance();
  }

  /** Traces the frontier of a mandate that is not curved. */
  public Stretch traceWhole(Terms terms) {
    return methods.traceWhole(terms);
  }

  /** A small conflict, or null unless a trace found the mandate infeasible. */
  public @Nullable Outcome conflictOf(Stretch stretch) {
    return stretch.path().start().status() == Status.INFEASIBLE
        ? new Attempt(stretch.model().terms, new Target(Target.Kind.MIN_VARIANCE, 0, 0), null)
            .conclude(
                Methods.Route.GENERAL,
                () -> {
                  throw stretch.failure();
                },
                Optional::empty)
        : null;
  }

  /** Tries the routes in the order of their speed, until the verifier rules on one's answer. */
  public Outcome solve(Terms terms, Target goal, @Nullable TieBreak tieBreak) {
    Attempt attempt = new Attempt(terms, goal, tieBreak);
    Methods.Route route = methods.routeFor(terms);
    boolean canTrace = !terms.isCurved();
    boolean tracesFirst =
        canTrace && terms.size() <= FEW_ASSETS && goal.kind() != Target.Kind.RISK_AVERSION;
    Outcome outcome = tracesFirst ? attempt.trace() : attempt.search(route);
    if (outcome.ruling().isOpen()
        && (tracesFirst || route != Methods.Route.GENERAL)
        && !terms.charges().hasImpact()) {
      Outcome second = attempt.search(Methods.Route.GENERAL);
      outcome = tracesFirst && second.ruling().isOpen() ? outcome : second;
    }
    boolean lacksRange = outcome.ruling().isOutOfReach() && outcome.range() == null;
    if (canTrace && !tracesFirst && (outcome.ruling().isOpen() || lacksRange)) {
      Outcome traced = attempt.trace();
      outcome = lacksRange && traced.ruling().isOpen() ? outcome : traced;
    }
    Ruling.Proof proof = outcome.ruling().proof();
    lastLambda = proof == null ? lastLambda : proof.optimum().lambda();
    return outcome;
  }

  /** One goal under one mandate. */
  private final class Attempt {
    private final Terms terms;
    private final Target goal;
    private final @Nullable TieBreak tieBreak;
    private final MandateVerifier verifier;
    private final Budget budget = methods.startBudget();
    private final double precision = Math.min(tolerance / 10, Tolerances.SAME_FIGURE);

    Attempt(Terms terms, Target goal, @Nullable TieBreak tieBreak) {
      this.terms = terms;
      this.goal = goal;
      this.tieBreak = tieBreak;
      verifier = new MandateVerifier(terms, goal, tolerance);
    }

    private Caps capped(Methods.Route route) {
      return new Caps(methods, route, terms, verifier, precision / 10, budget);
    }

    Outcome search(Methods.Route route) {
      Search search = new Search(capped(route), terms, goal, verifier, precision);
      return conclude(route, () -> search.run(lastLambda), search::ends);
    }

    Outcome trace() {
      return conclude(Methods.Route.GENERAL, this::walk, () -> methods.traceWhole(terms).ends());
    }

    private Claim walk() {
      Formulation model = methods.formulate(terms);
      Aim aim = new Aim(model, goal);
      return aim.locate(methods.trace(model, aim::isPassed));
    }

    Outcome conclude(Methods.Route route, Supplier<Claim> method, Supplier<Optional<Ends>> ends) {
      Ruling ruling;
      try {
        ruling =
            terms.hasCrossedLimits()
                ? MandateVerifier.judgeConflict(terms, new double[0])
                : judge(method.get());
      } catch (Unsolved failure) {
        ruling =
            failure.ray == null
                ? ConflictFilter.reduce(methods, route, terms, failure.ruling)
                : judgeArbitrage(route, failure.ray);
      }
      return Outcome.of(terms, goal, ruling, ends);
    }

    /** Weights that a tie-break has moved answer for themselves. */
    private Ruling judge(Claim claim) {
      Ruling ruling = verifier.judge(claim.optimum(), claim.rates(), claim.remark());
      Ruling.Proof proof = ruling.proof();
      double[] moved =
          proof == null || tieBreak == null
              ? null
              : tieBreak.apply(proof, () -> methods.formulate(terms));
      if (moved == null) {
        return ruling;
      }
      Ruling ofMoved =
          verifier.judge(claim.optimum().withWeights(moved), claim.rates(), claim.remark());
      // At lambda 0 the tie-break is blind to market impact, which may eat the return that the goal
      // needs.
      return ofMoved.isOpen() && claim.optimum().lambda() == 0 && terms.charges().hasImpact()
          ? ruling
          : ofMoved;
    }

    private Ruling judgeArbitrage(Methods.Route route, double[] ray) {
      try {
        return verifier.judgeArbitrage(capped(route).solve(0).weights(), ray, Outcome.ARBITRAGE);
      } catch (Unsolved failure) {
        return failure.ruling;
      }
    }
  }

  public void reset() {
    methods.reset();
    lastLambda = 0;
  }

  @Override
  public void close() {
    methods.close();
  }
}
