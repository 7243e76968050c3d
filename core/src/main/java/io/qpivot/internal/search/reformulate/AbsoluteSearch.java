package io.qpivot.internal.search.reformulate;

import io.qpivot.internal.search.tree.Incumbent;
import io.qpivot.internal.search.tree.Tree;
import io.qpivot.internal.search.tree.Tree.Split;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Refusal;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.AbsoluteVerifier;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.Problem;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Solves a problem with absolute values (Malozemov, 2014). It splits the region along a'x = b for
 * one concave term after another, depth first. Terms that are not yet split are replaced by their
 * {@link Secants}, which bounds what a piece can offer. The best piece is optimal once every other
 * is proven to be empty or no better.
 */
public final class AbsoluteSearch {
  /** Terms without a secant cannot be pruned, so each doubles the work. */
  private static final int MOST_UNLIMITED_TERMS = 20;

  /** A solved piece: the side of zero that each term is held on, or 0, and the terms' lines. */
  private record Piece(Verdict verdict, int[] sides, double[] slopes, double[] intercepts) {
    long unlimitedTerms() {
      return Arrays.stream(intercepts).filter(Double::isInfinite).count();
    }
  }

  private final Problem base;
  private final double[] weights;

  private final AbsoluteVerifier verifier;
  private final Function<Problem, Verdict> engine;
  private final Budget budget;
  private final Pieces pieces;
  private final Secants secants;
  private final Incumbent<Piece> best = new Incumbent<>();
  private String doubt = "";

  /** Takes an engine that solves quadratic programs within the budget. */
  public AbsoluteSearch(
      AbsoluteProblem problem,
      AbsoluteVerifier verifier,
      Function<Problem, Verdict> engine,
      Budget budget) {
    this.verifier = verifier;
    this.engine = engine;
    this.budget = budget;
    base = problem.base();
    weights = problem.weights();

    pieces = new Pieces(problem, verifier);
    secants = new Secants(problem, pieces.concave(), engine, budget);
  }

  /** Whether some term bends against the sense of the objective. */
  public boolean hasConcaveTerm() {
    return pieces.concave().length > 0;
  }

  /** Returns the verdict on the user's own problem. */
  public Verdict solve() {
    Piece root = solve(new int[weights.length]);
    Tree<int[]> tree = new Tree<>(best, Tree.Gap.NONE, new Tree.Limits(Long.MAX_VALUE, 0));
    InfeasibilityCertificate certificate = root.verdict().certificate();
    if (certificate != null) {
      best.refute(verifier.judgeConflict(point(root), ownRows(certificate.rowDuals())));
    }
    tree.search(split(root), (sides, bound) -> split(solve(sides)), "splitting", budget);
    Verdict proof = best.proof();
    if (proof != null) {
      return proof;
    }
    Piece answer = best.answer();
    Piece leaf = answer == null ? root : withoutSplits(answer);
    double[] slopes =
        pieces.slopesAt(point(leaf), leaf.verdict().evaluation().rowDuals(), leaf.slopes());
    int[] splitTerms =
        Arrays.stream(pieces.concave()).filter(k -> root.intercepts()[k] > 0).toArray();
    Verdict verdict = verifier.judge(leaf.verdict(), slopes, tree.bound(), splitTerms);
    if (tree.openNodes() > 0) {
      doubt = "some pieces of the region were not solved";
    } else if (answer == null) {
      doubt = "rounding errors kept every piece of the region from being solved";
    }
    return doubt.isEmpty() ? verdict : verdict.doubtedBecause(doubt);
  }

  private Split<int[]> split(Piece piece) {
    double[] ray = piece.verdict().ray();
    if (ray != null) {
      best.refute(verifier.judgeRay(point(piece), Arrays.copyOf(ray, base.variableCount())));
    }
    if (best.proof() != null || piece.verdict().status() == Status.INFEASIBLE) {
      return Split.leaf(Double.POSITIVE_INFINITY);
    }
    boolean bounds = piece.verdict().status() == Status.OPTIMAL && piece.unlimitedTerms() == 0;
    double bound = bounds ? valueOf(piece) : Double.NEGATIVE_INFINITY;
    double[] insides = verifier.insides(point(piece));
    int term = loosestTerm(piece, insides);
    if (term < 0) {
      record(piece);
      return Split.leaf(bound);
    }
    if (piece.unlimitedTerms() > MOST_UNLIMITED_TERMS && budget.stopReason() == null) {
      throw new Refusal(
          piece.unlimitedTerms()
              + " concave absolute values have no limit on the feasible set, and each doubles the"
              + (" work; at most " + MOST_UNLIMITED_TERMS + " are taken. Bound their variables"));
    }
    int[] near = piece.sides().clone();
    int[] far = piece.sides().clone();
    near[term] = insides[term] >= 0 ? 1 : -1;
    far[term] = -near[term];
    return new Split<>(bound, List.of(far, near));
  }

  private Piece solve(int[] sides) {
    double[] slopes = secants.slopes(sides);
    double[] intercepts = secants.intercepts(sides);
    double[] finite = Arrays.stream(intercepts).map(v -> Double.isFinite(v) ? v : 0).toArray();
    Piece piece =
        new Piece(engine.apply(pieces.piece(slopes, finite, sides)), sides, slopes, intercepts);
    if (budget.isTracing() && hasConcaveTerm()) {
      List<String> splits =
          Arrays.stream(pieces.concave())
              .filter(k -> sides[k] != 0)
              .mapToObj(k -> Pieces.name(k) + (sides[k] > 0 ? " >= 0" : " <= 0"))
              .toList();
      budget.trace("piece {" + TraceText.list(splits) + "}: " + describe(piece));
    }
    return piece;
  }

  private static String describe(Piece piece) {
    if (piece.verdict().status() != Status.OPTIMAL) {
      return piece.verdict().message();
    }
    return piece.unlimitedTerms() > 0
        ? "feasible"
        : "at best " + TraceText.number(piece.verdict().evaluation().objective());
  }

  /** The objective as a minimisation; a point that is not feasible is worth nothing. */
  private double valueOf(Piece piece) {
    if (!(piece.verdict().residuals().primal() <= verifier.tolerance())) {
      return Double.POSITIVE_INFINITY;
    }
    double[] insides = verifier.insides(point(piece));
    double[] heights = Arrays.stream(insides).map(Math::abs).toArray();
    for (int k : pieces.concave()) {
      heights[k] = piece.slopes()[k] * insides[k] + piece.intercepts()[k];
    }
    return verifier.contestedValue(point(piece), heights).value();
  }

  /** The term that is not yet split and whose line is furthest above it, or -1. */
  private int loosestTerm(Piece piece, double[] insides) {
    int loosest = -1;
    double widest = 0;
    for (int k : pieces.concave()) {
      double line = piece.slopes()[k] * insides[k] + piece.intercepts()[k];
      double gap = Math.abs(weights[k]) * (line - Math.abs(insides[k]));
      if (piece.intercepts()[k] > 0 && (loosest < 0 || gap > widest)) {
        loosest = k;
        widest = gap;
      }
    }
    return loosest;
  }

  private void record(Piece piece) {
    Verdict verdict = piece.verdict();
    if (verdict.status() != Status.OPTIMAL && verdict.status() != Status.LOCAL_OPTIMUM) {
      doubt = "a piece of the region is not proven: " + verdict.message();
    }
    // A local optimum that leans on a split is none of the whole, which falls on across the kink.
    boolean blocked =
        verdict.status() == Status.LOCAL_OPTIMUM
            && pieces.leansOnSplit(verdict.evaluation().rowDuals());
    best.offer(piece, blocked ? Double.POSITIVE_INFINITY : valueOf(piece));
  }

  /**
   * The splits are not the user's rows, so they must carry no dual. Without them the best piece's
   * objective lies above the true one everywhere, so its optimum stays where it is.
   */
  private Piece withoutSplits(Piece leaf) {
    if (!pieces.leansOnSplit(leaf.verdict().evaluation().rowDuals())) {
      return leaf;
    }
    int[] none = new int[weights.length];
    double[] zeros = new double[weights.length];
    Verdict whole = engine.apply(pieces.piece(leaf.slopes(), zeros, none));
    return whole.status() == Status.OPTIMAL ? new Piece(whole, none, leaf.slopes(), zeros) : leaf;
  }

  private double[] point(Piece piece) {
    return Arrays.copyOf(piece.verdict().evaluation().x(), base.variableCount());
  }

  private double[] ownRows(double[] values) {
    return Arrays.copyOf(values, base.rowCount());
  }
}
