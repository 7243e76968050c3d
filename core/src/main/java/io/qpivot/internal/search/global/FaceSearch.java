package io.qpivot.internal.search.global;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.FaceCurvature;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.local.LocalSolver;
import io.qpivot.internal.search.tree.Tree;
import io.qpivot.internal.search.tree.Tree.Split;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.Problem;
import io.qpivot.result.Curvature;
import io.qpivot.result.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The proof for problems without finite ranges. On a face with a direction of negative curvature,
 * either that direction is a ray, or every point is bettered on a smaller face. So limits are held,
 * in every combination, until the face is convex or empty. The number of faces is limited.
 */
final class FaceSearch {
  private static final double MOST_FACES = 20_000;
  private static final double MOST_WORK = 2e7;

  private final Descents descents;
  private final ScaledProblem problem;
  private final long mostFaces;
  private OptionalDouble bound = OptionalDouble.empty();

  /** The face of a parent on which one more variable or row is held at a scaled limit. */
  private record Face(@Nullable Face parent, int index, double limit) {}

  FaceSearch(Descents descents, ScaledProblem problem) {
    this.descents = descents;
    this.problem = problem;
    mostFaces = (long) Math.min(MOST_FACES, MOST_WORK / problem.size() / problem.size());
  }

  /** The most faces that a search could visit, or infinity if it might not visit them all. */
  double cost() {
    double count = 1;
    for (int i = 0; i < problem.size(); i++) {
      count *= 1 + limitsOf(i).length;
    }
    return count <= mostFaces ? count : Double.POSITIVE_INFINITY;
  }

  /** A scaled value that no feasible point is below. The first call searches. */
  double bound() {
    bound = bound.isPresent() ? bound : OptionalDouble.of(search());
    return bound.getAsDouble();
  }

  private double search() {
    Tree<Face> tree = new Tree<>(descents.best(), Tree.Gap.NONE, new Tree.Limits(mostFaces, 0));
    Split<Face> root = new Split<>(Double.NEGATIVE_INFINITY, List.of(new Face(null, -1, 0)));
    tree.search(root, (face, inherited) -> explore(face), "faces", descents.budget());
    return tree.bound();
  }

  private Split<Face> explore(Face node) {
    double flat = descents.local().flat;
    Budget budget = descents.budget().uncounted();
    ScaledProblem face = ScaledProblem.indefinite(problemOn(node), problem.verifier().tolerance());
    double[] negative =
        new FaceCurvature(face.hessian(), face.rows(), face.equalities(), flat, budget)
            .negativeDirection();
    Curvature curvature = negative == null ? Curvature.CONVEX : Curvature.NONCONVEX;
    face = face.judgedBy(face.verifier().knowing(curvature, flat, false, budget));
    Verdict found = new LocalSolver(face, descents.local().kernels, flat).solve(budget);
    if (found.status() == Status.INFEASIBLE) {
      return Split.leaf(Double.POSITIVE_INFINITY);
    }
    double[] x = found.evaluation().x();
    double[] ray = found.ray();
    if (ray == null && negative != null) {
      double[] opposite = Arrays.stream(negative).map(entry -> -entry).toArray();
      ray = isEndless(face, negative) ? negative : isEndless(face, opposite) ? opposite : null;
      ray = ray == null ? null : face.direction(ray);
    }
    if (ray != null) {
      descents.best().refute(problem.verifier().judgeRay(x, ray));
      return Split.leaf(Double.NEGATIVE_INFINITY);
    }
    double value = problem.valueAt(problem.fromUser(x));
    if (value < descents.best().value()) {
      descents.from(problem.fromUser(x));
    }
    if (negative == null) {
      return Split.leaf(found.status() == Status.OPTIMAL ? value : Double.NEGATIVE_INFINITY);
    }
    // With no later limit left to hold, this face's edges all lie in other branches.
    List<Face> smaller = smallerFaces(node);
    return smaller.isEmpty()
        ? Split.leaf(Double.POSITIVE_INFINITY)
        : new Split<>(Double.NEGATIVE_INFINITY, smaller);
  }

  /** Only later indices are held, so that each combination comes once. */
  private List<Face> smallerFaces(Face node) {
    List<Face> faces = new ArrayList<>();
    for (int i = problem.size() - 1; i > node.index(); i--) {
      for (double limit : limitsOf(i)) {
        faces.add(new Face(node, i, limit));
      }
    }
    return faces;
  }

  private double[] limitsOf(int i) {
    return DoubleStream.of(problem.upper()[i], problem.lower()[i])
        .filter(limit -> problem.lower()[i] < problem.upper()[i] && Double.isFinite(limit))
        .toArray();
  }

  private static boolean isEndless(ScaledProblem face, double[] direction) {
    double[] moves = Arrays.copyOf(direction, face.size());
    face.rows().multiply(direction, moves, face.variables());
    double noise = Tolerances.NO_MOVE * Vectors.maxAbs(direction);
    for (int i = 0; i < moves.length; i++) {
      if (Math.abs(moves[i]) > noise
          && face.lower()[i] < face.upper()[i]
          && Double.isFinite(moves[i] > 0 ? face.upper()[i] : face.lower()[i])) {
        return false;
      }
    }
    return true;
  }

  private Problem problemOn(Face node) {
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    for (Face face = node; face.parent() != null; face = face.parent()) {
      lower[face.index()] = face.limit();
      upper[face.index()] = face.limit();
    }
    Arrays.setAll(lower, i -> lower[i] * problem.unit(i));
    Arrays.setAll(upper, i -> upper[i] * problem.unit(i));
    int n = problem.variables();
    return problem.original().toBuilder()
        .bounds(Arrays.copyOf(lower, n), Arrays.copyOf(upper, n))
        .rowLimits(
            Arrays.copyOfRange(lower, n, lower.length), Arrays.copyOfRange(upper, n, upper.length))
        .build();
  }
}
