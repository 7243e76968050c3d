package io.qpivot.internal.search.integer;

import io.qpivot.internal.search.integer.Branching.Choice;
import io.qpivot.internal.search.integer.Relaxations.Solved;
import io.qpivot.internal.search.tree.Incumbent;
import io.qpivot.internal.search.tree.Tree;
import io.qpivot.internal.search.tree.Tree.Split;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.Domains;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.IntegerVerifier;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Branch and bound for a convex problem with integer and semi-continuous variables. A node is the
 * continuous problem in a box, solved warm from its parent. One dive looks for an early incumbent,
 * and then each split is followed down one side while the other waits.
 */
public final class IntegerSearch {
  /** The waiting nodes may hold this share of the heap, and the nodes of a dive as much again. */
  private static final double HEAP_SHARE = 0.1;

  private static final int BYTES_PER_INDEX = 48;
  private static final int BYTES_PER_NODE = 1000;

  /**
   * Without bounds a search can go down for ever. It stops this far beyond what its variables
   * explain.
   */
  private static final int SPARE_DEPTH = 1000;

  private static final int DEPTH_PER_VARIABLE = 64;

  /** A part of a parent's box, and a value that no point in it is below. */
  private record Node(Solved parent, Branch branch, double bound, int depth) {}

  private final Problem problem;
  private final Domains domains;
  private final int[] discrete;
  private final Relaxations.Engine engine;
  private final Relaxations relaxations;
  private final Branching branching;
  private final IntegerVerifier verifier;
  private final Budget budget;
  private final Incumbent<Verdict> best = new Incumbent<>();
  private final Tree<Node> tree;
  private final long deepest;
  private double gapSize = Double.POSITIVE_INFINITY;

  public IntegerSearch(
      Problem problem, Relaxations.Engine engine, IntegerVerifier verifier, Budget budget) {
    this.problem = problem;
    this.engine = engine;
    this.verifier = verifier;
    this.budget = budget;
    domains = new Domains(problem);
    discrete = domains.discrete();
    relaxations = new Relaxations(problem, domains, engine, budget);
    branching = new Branching(domains, relaxations, problem.variableCount());
    long bytes =
        BYTES_PER_NODE + (long) BYTES_PER_INDEX * (problem.variableCount() + problem.rowCount());
    long mostNodes = (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory() / bytes);
    deepest =
        Math.min(
            SPARE_DEPTH + (long) DEPTH_PER_VARIABLE * discrete.length,
            Math.max(mostNodes, discrete.length));
    tree =
        new Tree<>(
            best,
            new Tree.Gap(verifier.gap(), () -> gapSize),
            new Tree.Limits(Long.MAX_VALUE, mostNodes));
  }

  /** Returns the verified end of the search. */
  public Verdict solve() {
    Verdict root = engine.solve(relaxations.relaxed, null);
    double[] x = root.evaluation().x();
    double[] ray = root.ray();
    if (root.status() == Status.INFEASIBLE) {
      return root;
    }
    if (ray != null) {
      return alongRay(ray);
    }
    double bound = search(root);
    Verdict found = best.answer();
    return found == null
        ? verifier.withoutPoint(x, relaxations.sign * bound)
        : verifier.judge(found.evaluation(), relaxations.sign * Math.min(bound, best.value()));
  }

  /**
   * With rational data, a ray of the relaxation makes the problem unbounded if it has any point.
   */
  private Verdict alongRay(double[] ray) {
    int n = problem.variableCount();
    Problem flat = problem.toBuilder().hessian(Hessian.zero(n)).costs(new double[n]).build();
    IntegerSearch points = new IntegerSearch(flat, engine, verifier, budget);
    Verdict root = engine.solve(points.relaxations.relaxed, null);
    double bound = points.search(root);
    Verdict found = points.best.answer();
    Verdict proof = found == null ? null : verifier.judgeRay(found.evaluation().x(), ray);
    boolean none = found == null && bound == Double.POSITIVE_INFINITY;
    return proof != null
        ? proof
        : verifier.withoutPoint(
            root.evaluation().x(), relaxations.sign * (none ? bound : Double.NEGATIVE_INFINITY));
  }

  /** Returns a value that no allowed point is below, unless the incumbent is lower. */
  private double search(Verdict relaxed) {
    Box box = new Box(relaxations.relaxed.lower(), relaxations.relaxed.upper());
    for (int j : discrete) {
      box.lower()[j] = domains.above(j, box.lower()[j]);
      box.upper()[j] = domains.below(j, box.upper()[j]);
      if (box.lower()[j] > box.upper()[j]) {
        return Double.POSITIVE_INFINITY;
      }
    }
    if (!relaxations.propagation.narrowAll(box)) {
      return Double.POSITIVE_INFINITY;
    }
    try {
      Solved root = relaxations.solve(box, relaxed);
      dive(root);
      tree.search(split(root, 0), (node, inherited) -> explore(node), "integer search", budget);
      return tree.bound();
    } catch (Stopped stopped) {
      return relaxed.status() == Status.OPTIMAL
          ? relaxations.valueOf(relaxed)
          : Double.NEGATIVE_INFINITY;
    }
  }

  /** Rounds the most nearly allowed variable, or else the other way, until all are allowed. */
  private void dive(Solved root) {
    Solved at = root;
    for (int step = 0; step <= 2 * discrete.length && at.answer() != null; step++) {
      Verdict answer = at.answer();
      List<Choice> open =
          branching.candidates(answer.evaluation().x(), Tolerances.NEARLY_ALLOWED, at.bound());
      if (open.isEmpty()) {
        offer(answer);
        return;
      }
      if (!budget.allowsStep("diving", open.size())) {
        return;
      }
      Choice next =
          Collections.min(
              open,
              Comparator.comparingDouble(
                  choice ->
                      choice.up().distance() / (choice.up().bound() - choice.down().bound())));
      Solved up = relaxations.solve(at.box(), next.up(), answer);
      at = up.answer() != null ? up : relaxations.solve(at.box(), next.down(), answer);
    }
  }

  private Split<Node> explore(Node node) {
    if (relaxations.rounded(node.bound()) >= tree.cutoff()) {
      return Split.leaf(relaxations.rounded(node.bound()));
    }
    Solved solved = relaxations.solve(node.parent().box(), node.branch(), node.parent().answer());
    branching.costs.learn(node.branch(), solved.bound() - node.parent().bound());
    return split(solved, node.depth());
  }

  private Split<Node> split(Solved node, int depth) {
    Verdict answer = node.answer();
    double bound = relaxations.rounded(node.bound());
    if (answer == null || bound >= tree.cutoff() || depth > deepest) {
      return Split.leaf(bound);
    }
    double[] x = answer.evaluation().x();
    List<Choice> open = branching.candidates(x, Tolerances.NEARLY_ALLOWED, node.bound());
    if (open.isEmpty()) {
      offer(answer);
      // Beside a large coefficient, even a tiny fraction can be worth a split.
      open = bound >= tree.cutoff() ? open : branching.candidates(x, 0, node.bound());
    }
    if (open.isEmpty()) {
      return Split.leaf(bound);
    }
    Solved parent = narrowedByDuals(node, answer.evaluation());
    Choice choice = branching.choose(open, parent, tree.cutoff());
    Node down = new Node(parent, choice.down(), choice.downBound(), depth + 1);
    Node up = new Node(parent, choice.up(), choice.upBound(), depth + 1);
    boolean upNext =
        choice.upBound() < choice.downBound()
            || (choice.upBound() == choice.downBound()
                && branching.costs.expectedGain(choice.up())
                    <= branching.costs.expectedGain(choice.down()));
    List<Node> parts = new ArrayList<>(upNext ? List.of(down, up) : List.of(up, down));
    parts.removeIf(part -> part.bound() == Double.POSITIVE_INFINITY);
    return new Split<>(relaxations.rounded(Math.min(down.bound(), up.bound())), parts, true);
  }

  /**
   * A convex objective rises at least as fast as a bound's dual, so far values cannot beat the
   * incumbent.
   */
  private Solved narrowedByDuals(Solved node, Evaluation point) {
    double room = best.value() - node.bound() + Tolerances.OBJECTIVE_ERROR * gapSize;
    if (!(room >= 0 && Double.isFinite(room))) {
      return node;
    }
    Box box = node.box().copy();
    for (int j : discrete) {
      double slope = relaxations.sign * point.boundDuals()[j];
      double furthest = point.x()[j] + room / slope;
      if (slope > 0 && point.x()[j] == box.lower()[j] && furthest < box.upper()[j]) {
        box.upper()[j] = domains.below(j, furthest);
      } else if (slope < 0 && point.x()[j] == box.upper()[j] && furthest > box.lower()[j]) {
        box.lower()[j] = domains.above(j, furthest);
      }
    }
    return new Solved(box, node.answer(), node.bound());
  }

  /** Rounds a point's discrete variables, and solves for the rest. */
  private void offer(Verdict near) {
    double[] x = near.evaluation().x().clone();
    for (int j : discrete) {
      double above = domains.above(j, x[j]);
      double below = domains.below(j, x[j]);
      x[j] = above - x[j] < x[j] - below ? above : below;
    }
    Verdict found = relaxations.solve(domains.chosenBy(x), near);
    if (found.status() == Status.OPTIMAL && relaxations.valueOf(found) < best.value()) {
      best.offer(found, relaxations.valueOf(found));
      gapSize = verifier.gapSize(found.evaluation());
      if (budget.isTracing()) {
        budget.trace(
            "incumbent "
                + TraceText.number(found.evaluation().objective())
                + " with "
                + tree.openNodes()
                + " nodes open");
      }
    }
  }
}
