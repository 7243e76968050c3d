package io.qpivot.internal.verify.smooth;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.calculus.Affine;
import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.EntropyProgram;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.calculus.geometric.GeometricProgram;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.support.Watch;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives a point of a smooth program its status. It evaluates the program's own functions at x, and
 * takes nothing else from a method but the rows' multipliers. A search may withdraw a claim by
 * finding a better point, but never makes one.
 */
public final class SmoothVerifier {

  private static final String NOT_CONVEX = "the model is not proven convex";

  /** What makes the first-order conditions sufficient. */
  private enum Proof {
    NONE,
    CONVEX,
    STRICTLY_CONVEX,
    CONVEX_IN_LOGARITHMS
  }

  private final Program program;
  private final Proof proof;
  private final double tolerance;
  private final Subproblems subproblems;

  private SmoothVerifier(Program program, Proof proof, double tolerance, Subproblems subproblems) {
    this.program = program;
    this.proof = proof;
    this.tolerance = tolerance;
    this.subproblems = subproblems;
  }

  /** The verifier of a program, which is convex if the composition rules prove it. */
  public static SmoothVerifier of(Program program, double tolerance, Subproblems subproblems) {
    Proof proof;
    try {
      proof = program.isConvex(new Watch(subproblems.budget())) ? Proof.CONVEX : Proof.NONE;
    } catch (Stopped stopped) {
      // The budget stays spent, so the solve ends at its next step.
      proof = Proof.NONE;
    }
    return new SmoothVerifier(program, proof, tolerance, subproblems);
  }

  /** The verifier of a program that was recognised as an entropy program. */
  public static SmoothVerifier of(
      EntropyProgram entropy, double tolerance, Subproblems subproblems) {
    return new SmoothVerifier(entropy.program(), Proof.STRICTLY_CONVEX, tolerance, subproblems);
  }

  /** The verifier of a program that was recognised as geometric. */
  public static SmoothVerifier of(
      GeometricProgram geometric, double tolerance, Subproblems subproblems) {
    return new SmoothVerifier(
        geometric.original(), Proof.CONVEX_IN_LOGARITHMS, tolerance, subproblems);
  }

  /** Whether the program is proven convex, if only in logarithms. */
  public boolean isConvex() {
    return proof != Proof.NONE;
  }

  /** Checks a claimed optimum; y is signed for the minimisation. */
  public SmoothVerdict certify(double[] x, double[] y) {
    FirstOrder measured = FirstOrder.at(Point.of(program, x), y, tolerance);
    Candidate candidate = measured.candidate();
    boolean inDomain =
        proof != Proof.CONVEX_IN_LOGARITHMS || Arrays.stream(x).allMatch(entry -> entry > 0);
    if (!candidate.meets(tolerance) || !inDomain) {
      return SmoothVerdict.doubt(candidate, Reason.UNMET, List.of());
    }
    if (proof == Proof.STRICTLY_CONVEX) {
      return claim(candidate, Status.OPTIMAL, "", List.of());
    }
    if (!isConvex() && program.hasConstantObjective()) {
      return claim(
          candidate,
          Status.LOCAL_OPTIMUM,
          "the objective is constant, so this point is as good as any other",
          List.of());
    }
    try {
      return byCurvature(measured);
    } catch (Stopped stopped) {
      return SmoothVerdict.doubt(candidate, Reason.STOPPED, List.of());
    }
  }

  private SmoothVerdict byCurvature(FirstOrder measured) {
    Candidate candidate = measured.candidate();
    Curvatures curvatures =
        new Curvatures(
            measured, ActiveLimits.of(candidate.point(), tolerance), subproblems.budget());
    double[] step = curvatures.stepLeft(tolerance);
    if (step != null) {
      return SmoothVerdict.shortBy(candidate, step);
    }
    if (curvatures.levelsOffForever(tolerance)) {
      return SmoothVerdict.doubt(candidate, Reason.NOT_ATTAINED, List.of());
    }
    return isConvex()
        ? claim(candidate, Status.OPTIMAL, "", List.of())
        : bySecondOrder(candidate, curvatures);
  }

  private SmoothVerdict bySecondOrder(Candidate candidate, Curvatures curvatures) {
    if (curvatures.provesMinimum()) {
      return claim(candidate, Status.LOCAL_OPTIMUM, NOT_CONVEX, List.of());
    }
    Curvatures.Cone cone = curvatures.searchCone(subproblems);
    String message =
        NOT_CONVEX
            + "; the curvature here is degenerate, and restarts nearby found no better point";
    return cone.isNonnegative()
        ? claim(candidate, Status.LOCAL_OPTIMUM, message, cone.flattest())
        : SmoothVerdict.doubt(candidate, Reason.STATIONARY, cone.flattest());
  }

  private static SmoothVerdict claim(
      Candidate candidate, Status status, String message, List<double[]> suspects) {
    return new SmoothVerdict(candidate, status, message, suspects, null);
  }

  /** Measures a point for which nothing is claimed. */
  public SmoothVerdict doubt(double[] x, double[] y, Reason reason) {
    return SmoothVerdict.doubt(
        FirstOrder.at(Point.of(program, x), y, tolerance).candidate(), reason, List.of());
  }

  /**
   * The proof that the linear rows and the bounds conflict by themselves, at some point; or null.
   */
  public static @Nullable SmoothVerdict conflict(
      Program program, double[] x, double tolerance, Subproblems subproblems) {
    int m = program.rows().size();
    MatrixEntries matrix = new MatrixEntries();
    double[] lower = new double[m];
    double[] upper = new double[m];
    for (int i = 0; i < m; i++) {
      Program.Row row = program.rows().get(i);
      if (row.body() instanceof Affine linear) {
        linear.at(x).addAsRow(i, 1, matrix);
        lower[i] = row.lower() - linear.constant();
        upper[i] = row.upper() - linear.constant();
      } else if (row.lower() > row.upper()) {
        lower[i] = row.lower();
        upper[i] = row.upper();
      }
    }
    Problem linear =
        Problem.builder(x.length)
            .rows(matrix.toMatrix(m, x.length), lower, upper)
            .bounds(program.lower(), program.upper())
            .build();
    Candidate start = FirstOrder.at(Point.of(program, x), new double[m], tolerance).candidate();
    return subproblems
        .decide(linear)
        .certificate()
        .map(
            certificate ->
                new SmoothVerdict(
                    start,
                    Status.INFEASIBLE,
                    "the linear rows and the bounds conflict",
                    List.of(),
                    certificate))
        .orElse(null);
  }
}
