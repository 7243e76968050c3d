package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.block.BlockProgram;

/** The sizes of a problem's data, and those that they suggest for S and Y. */
final class Magnitudes {
  /** The Frobenius norm of each Fi. */
  final double[] norms;

  /** The norm of F0, or 1 if that is zero. */
  final double slackUnit;

  /** The least norm that the dual equations force on Y one at a time, or 1 if that is zero. */
  final double dualUnit;

  final boolean hasConstant;

  Magnitudes(BlockProgram problem) {
    norms = new double[problem.costs().length];
    double constant = 0;
    for (BlockData data : problem.blocks()) {
      constant += data.norm(0) * data.norm(0);
      for (int piece = 1; piece < data.pieces; piece++) {
        norms[data.variables[piece]] += data.norm(piece) * data.norm(piece);
      }
    }
    double dual = 0;

    for (int i = 0; i < norms.length; i++) {
      norms[i] = Math.sqrt(norms[i]);

      dual = norms[i] > 0 ? Math.max(dual, Math.abs(problem.costs()[i]) / norms[i]) : dual;
    }
    hasConstant = constant > 0;
    slackUnit = hasConstant ? Math.sqrt(constant) : 1;
    dualUnit = dual > 0 ? dual : 1;
  }

  double objectiveUnit() {
    return slackUnit * dualUnit;
  }
}
