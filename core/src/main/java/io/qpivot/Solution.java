package io.qpivot;

import io.qpivot.internal.support.Access;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.SerialForms;
import io.qpivot.internal.verify.GlobalBound;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.Problem;
import io.qpivot.result.Activity;
import io.qpivot.result.Curvature;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The immutable result of a solve. Duals are shadow prices in both senses: Px + q = A'y + z. When
 * minimising, a positive dual belongs to a lower limit and a negative one to an upper limit. Array
 * getters return copies.
 */
@SuppressWarnings("serial")
public final class Solution implements Serializable {
  private static final long serialVersionUID = 1;

  static {
    Access.lend(Solution.class, Verdict.class, Solution::verdict);
  }

  /** How a verdict was reached. */
  record Run(
      Curvature curvature,
      Method method,
      String backend,
      long iterations,
      double seconds,
      OptionalDouble frankWolfeGap) {
    Run(Curvature curvature, Method method, String backend, Budget spent, OptionalDouble gap) {
      this(curvature, method, backend, spent.iterations(), spent.seconds(), gap);
    }
  }

  private final List<String> variableNames;
  private final List<String> rowNames;
  private final Verdict verdict;
  private final List<Activity> activities;
  private final Run run;
  private final List<Method> attempts;

  /** The end of one method, with a spent budget to blame for any lack of proof. */
  Solution(Problem problem, Verdict verdict, Run run, Budget spent) {
    this(problem, verdict.stoppedBy(spent.stopReason()), run, List.of(run.method));
  }

  Solution(Problem problem, Verdict verdict, Run run, List<Method> attempts) {
    this.attempts = List.copyOf(attempts);
    variableNames = problem.variableNames();
    rowNames = problem.rowNames();
    this.verdict = verdict;
    activities = List.of(verdict.evaluation().activities());
    this.run = run;
  }

  Verdict verdict() {
    return verdict;
  }

  /** What is proven. Check it before using anything else. */
  public Status status() {
    return verdict.status();
  }

  /** Why the status is not optimal, in words for a user; empty if it is. */
  public String message() {
    return verdict.message();
  }

  /** Which limit ended the solve, if the status is LIMIT_REACHED. */
  public Optional<StopReason> stopReason() {
    return Optional.ofNullable(verdict.stopReason());
  }

  /** The objective at {@link #x}, with its constant. */
  public double objective() {
    return verdict.evaluation().objective();
  }

  /** The optimum; a feasible point if the problem is unbounded; else the best point found. */
  public double[] x() {
    return verdict.evaluation().x().clone();
  }

  /** One entry of x. */
  public double value(String variable) {
    return verdict.evaluation().x()[indexOf("variable", variableNames, variable)];
  }

  /** The vector Ax. */
  public double[] rowValues() {
    return verdict.evaluation().rowValues().clone();
  }

  /** The vector y. */
  public double[] rowDuals() {
    return verdict.evaluation().rowDuals().clone();
  }

  /** One entry of y. */
  public double rowDual(String row) {
    return verdict.evaluation().rowDuals()[indexOf("row", rowNames, row)];
  }

  /** The vector z. */
  public double[] boundDuals() {
    return verdict.evaluation().boundDuals().clone();
  }

  /** One entry of z. */
  public double boundDual(String variable) {
    return verdict.evaluation().boundDuals()[indexOf("variable", variableNames, variable)];
  }

  private static int indexOf(String kind, List<String> names, String name) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException("no " + kind + " is named '" + name + "'");
    }
    return index;
  }

  /** The residuals of x, y and z on the original data. */
  public Residuals residuals() {
    return verdict.residuals();
  }

  /**
   * The most that the objective's tangent at x improves on the feasible set, which bounds the error
   * of a convex objective. It is present after a Frank-Wolfe method, where it is finite.
   */
  public OptionalDouble frankWolfeGap() {
    return run.frankWolfeGap;
  }

  /**
   * After a global or integer search, a value that no feasible point betters; infinite if none is
   * known.
   */
  public OptionalDouble bound() {
    GlobalBound bound = verdict.bound();
    return bound == null ? OptionalDouble.empty() : OptionalDouble.of(bound.value());
  }

  /** The distance from the objective to {@link #bound}, relative to the objective. */
  public OptionalDouble globalGap() {
    GlobalBound bound = verdict.bound();
    return bound == null ? OptionalDouble.empty() : OptionalDouble.of(bound.gapAt(objective()));
  }

  /** The active set: where each variable sits. */
  public List<Activity> variableActivities() {
    return activities.subList(0, variableNames.size());
  }

  /** The active set: where each row sits. */
  public List<Activity> rowActivities() {
    return activities.subList(variableNames.size(), activities.size());
  }

  /** The proof of an infeasible status, unless only a search of integer variables has shown it. */
  public Optional<InfeasibilityCertificate> infeasibilityCertificate() {
    return Optional.ofNullable(verdict.certificate());
  }

  /** The proof of an unbounded status: x plus any positive multiple of it stays feasible. */
  public Optional<double[]> ray() {
    return Optional.ofNullable(verdict.ray()).map(double[]::clone);
  }

  /** The class of the objective. */
  public Curvature curvature() {
    return run.curvature;
  }

  /** The method that gave the answer; never AUTO. */
  public Method method() {
    return run.method;
  }

  /** The methods that ran, in order. AUTO tries another when the verifier rejects an answer. */
  public List<Method> attempts() {
    return attempts;
  }

  /** The name of the back end that did the cubic work. */
  public String backend() {
    return run.backend;
  }

  /** The number of iterations; a round of block pivoting counts as one. */
  public long iterations() {
    return run.iterations;
  }

  /** The time of the whole solve, from classification to verification. */
  public double seconds() {
    return run.seconds;
  }

  @Override
  public String toString() {
    return status() + ", objective " + objective() + (message().isEmpty() ? "" : ": " + message());
  }

  private Object writeReplace() {
    return SerialSolution.of(this, variableNames, rowNames);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForms.withoutProxy();
  }
}
