package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockProgram;
import io.qpivot.internal.linalg.block.Part;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.conic.ConicVerdict;
import io.qpivot.internal.verify.conic.ConicVerifier;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.result.Status;
import java.util.List;

/** Solves each unlinked part of a program on its own, so that none sets the scale of another. */
public final class ConicSolver {
  /** The largest residual of an optimum, unless the user sets another. */
  public static final double DEFAULT_TOLERANCE = 1e-7;

  private ConicSolver() {}

  public static ConicVerdict solve(
      BlockProgram program, DenseKernels kernels, Budget budget, double tolerance) {
    List<Part> parts = Part.of(program);
    ConicVerdict verdict =
        parts.size() == 1
            ? new Search(program, kernels, budget, tolerance).run()
            : byParts(program, parts, kernels, budget, tolerance);
    return verdict.stoppedBy(budget.stopReason());
  }

  private static ConicVerdict byParts(
      BlockProgram program,
      List<Part> parts,
      DenseKernels kernels,
      Budget budget,
      double tolerance) {
    ConicVerifier verifier = new ConicVerifier(program, kernels, budget, tolerance);
    double[] x = new double[program.costs().length];
    double[][] dual = program.zeroMatrix();
    double[] ray = null;
    String doubt = null;
    for (int k = 0; k < parts.size() && !budget.isSpent(); k++) {
      Part part = parts.get(k);
      ConicVerdict own = new Search(part.program, kernels, budget, tolerance).run();
      part.place(own.point().x(), x);
      part.place(own.point().dual(), dual);
      double[][] ownConflict = own.conflict();
      if (ownConflict != null) {
        double[][] conflict = program.zeroMatrix();
        part.place(ownConflict, conflict);
        return verifier.judgeConflict(x, dual, conflict);
      }
      double[] ownRay = own.ray();
      if (ownRay != null && ray == null) {
        ray = new double[x.length];
        part.place(ownRay, ray);
      }
      doubt = own.status() == Status.INACCURATE ? own.message() : doubt;
    }
    if (ray != null) {
      return verifier.judgeRay(x, dual, ray);
    }
    ConicVerdict whole = verifier.judgePoint(x, dual);
    return doubt == null ? whole : whole.doubtedBecause(doubt);
  }
}
