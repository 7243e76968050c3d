package io.qpivot.internal.search.reformulate;

import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.AbsoluteVerifier;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem with absolute values (Malozemov, 2014). It splits the region along a'x = b for
 * one concave term after another, depth first. Terms that are not yet split are replaced by their
 * {@link Secants}, which bounds what a piece can offer. The best piece is optimal once every other
 * is proven to be empty or no better.
 */
public final class AbsoluteSearch {
  /** Terms without a secant cannot be pruned, so each doubles the work. */
  private static final int MOST_UNLIMITED_TERMS = 20;

  private record Leaf(Verdict verdict, double[] slopes) {}

  private final Problem base;
  private final double[] weights;
  private final int sense;
  private final AbsoluteVerifier verifier;
  private final Function<Problem, Verdict> engine;
  private final Budget budget;
  private final Pieces pieces;
  private final Secants secants;
  private final double[] slopes;
  private final double[] intercepts;
  private final int[] sides;
  private @Nullable Leaf best;
  private @Nullable Verdict proof;
  private String doubt = "";

  /** Whether some piece has a nonconvex Hessian, and only a local optimum. */
  private boolean onlyLocal;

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
    sense = base.sense() == Sense.MINIMIZE ? 1 : -1;
    pieces = new Pieces(problem, verifier);
    secants = new Secants(problem, pieces.concave(), engine, budget);
    slopes = new double[weights.length];
    intercepts = new double[weights.length];
    sides = new int[weights.length];
    Arrays.stream(pieces.concave()).forEach(term -> hold(term, 0));
  }

  /** Whether some term bends against the sense of the objective. */
  public boolean hasConcaveTerm() {
    return pieces.concave().length > 0;
  }

  /** Returns the verdict on the user's own problem. */
  public Verdict solve() {
    Verdict root = solvePiece();
    InfeasibilityCertificate certificate = root.certificate();
    if (certificate != null) {
      proof = verifier.judgeConflict(point(root), ownRows(certificate.rowDuals()));
    } else {
      explore(root);
    }
    if (proof != null) {
      return proof;
    }
    Verdict verdict = judge(best == null ? new Leaf(root, slopes) : withoutSplits(best));
    if (best == null && doubt.isEmpty()) {
      doubt = "rounding errors kept every piece of the region from being solved";
    }
    if (!doubt.isEmpty()) {
      return verdict.doubtedBecause(doubt);
    }
    return onlyLocal ? verifier.judgeLocal(verdict, splitTerms()) : verdict;
  }

  private void explore(Verdict piece) {
    double[] ray = piece.ray();
    if (ray != null) {
      proof = verifier.judgeRay(point(piece), Arrays.copyOf(ray, base.variableCount()));
    }
    if (proof != null || piece.status() == Status.INFEASIBLE || cannotImprove(piece)) {
      return;
    }
    double[] insides = verifier.insides(point(piece));
    int term = loosestTerm(insides);
    if (term < 0) {
      record(piece);
      return;
    }
    requireFewUnlimitedTerms();
    int nearSide = insides[term] >= 0 ? 1 : -1;
    for (int side : new int[] {nearSide, -nearSide}) {
      if (proof == null && budget.allowsStep("splitting", unlimitedTerms())) {
        hold(term, side);
        explore(solvePiece());
        hold(term, 0);
      } else {
        doubt = "some pieces of the region were not solved";
      }
    }
  }

  private void hold(int term, int side) {
    sides[term] = side;
    slopes[term] = side == 0 ? secants.slope(term) : side;
    intercepts[term] = side == 0 ? secants.intercept(term) : 0;
  }

  private Verdict solvePiece() {
    double[] finite = Arrays.stream(intercepts).map(v -> Double.isFinite(v) ? v : 0).toArray();
    Verdict piece = engine.apply(pieces.piece(slopes, finite, sides));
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

  private String describe(Verdict piece) {
    if (piece.status() != Status.OPTIMAL) {
      return piece.message();
    }
    return unlimitedTerms() > 0
        ? "feasible"
        : "at best " + TraceText.number(piece.evaluation().objective());
  }

  /** The concave terms that take both signs on the feasible set. */
  private int[] splitTerms() {
    return Arrays.stream(pieces.concave()).filter(k -> secants.intercept(k) > 0).toArray();
  }

  private long unlimitedTerms() {
    return Arrays.stream(intercepts).filter(Double::isInfinite).count();
  }

  private void requireFewUnlimitedTerms() {
    if (unlimitedTerms() > MOST_UNLIMITED_TERMS && !budget.isSpent()) {
      throw new Refusal(
          unlimitedTerms()
              + " concave absolute values have no limit on the feasible set, and each doubles the"
              + (" work; at most " + MOST_UNLIMITED_TERMS + " are taken. Bound their variables"));
    }
  }

  private boolean cannotImprove(Verdict piece) {
    return best != null
        && piece.status() == Status.OPTIMAL
        && unlimitedTerms() == 0
        && valueOf(piece) >= valueOf(best.verdict());
  }

  /** The objective as a minimisation; a point that is not feasible is worth nothing. */
  private double valueOf(Verdict piece) {
    return piece.isConclusive() || piece.residuals().primal() <= verifier.tolerance()
        ? sense * piece.evaluation().objective()
        : Double.POSITIVE_INFINITY;
  }

  /** The term that is not yet split and whose line is furthest above it, or -1. */
  private int loosestTerm(double[] insides) {
    int loosest = -1;
    double widest = 0;
    for (int k : pieces.concave()) {
      double gap =
          Math.abs(weights[k]) * (slopes[k] * insides[k] + intercepts[k] - Math.abs(insides[k]));
      if (intercepts[k] > 0 && (loosest < 0 || gap > widest)) {
        loosest = k;
        widest = gap;
      }
    }
    return loosest;
  }

  private void record(Verdict piece) {
    if (piece.status() == Status.LOCAL_OPTIMUM) {
      onlyLocal = true;
    } else if (piece.status() != Status.OPTIMAL) {
      doubt = "a piece of the region is not proven: " + piece.message();
    }
    if (best == null || valueOf(piece) < valueOf(best.verdict())) {
      best = new Leaf(piece, slopes.clone());
    }
  }

  /**
   * The splits are not the user's rows, so they must carry no dual. Without them the best piece's
   * objective lies above the true one everywhere, so its optimum stays where it is.
   */
  private Leaf withoutSplits(Leaf leaf) {
    if (!pieces.leansOnSplit(leaf.verdict().evaluation().rowDuals())) {
      return leaf;
    }
    Verdict whole = engine.apply(pieces.piece(leaf.slopes(), new double[sides.length], sides));
    return whole.status() == Status.OPTIMAL ? new Leaf(whole, leaf.slopes()) : leaf;
  }

  private Verdict judge(Leaf leaf) {
    Evaluation found = leaf.verdict().evaluation();
    double[] x = point(leaf.verdict());
    return verifier.judgePoint(
        x,
        ownRows(found.rowDuals()),
        Arrays.copyOf(found.boundDuals(), x.length),
        pieces.slopesAt(x, found.rowDuals(), leaf.slopes()));
  }

  private double[] point(Verdict piece) {
    return Arrays.copyOf(piece.evaluation().x(), base.variableCount());
  }

  private double[] ownRows(double[] values) {
    return Arrays.copyOf(values, base.rowCount());
  }
}
