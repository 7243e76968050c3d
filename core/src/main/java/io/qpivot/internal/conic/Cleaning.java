package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.block.BlockProgram;
import io.qpivot.internal.verify.conic.Attainment;
import io.qpivot.internal.verify.conic.Conditions;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Takes the noise off an iterate. Where every term of a row, an equation or the objective tends to
 * zero, its error never gets small beside them, so they are made zero. That is only a guess, which
 * the verifier has yet to accept.
 */
final class Cleaning {
  final double[] x;
  final double[][] dual;
  private final BlockProgram problem;
  private final double tolerance;

  private interface CellTest {
    boolean test(int row, int column);
  }

  /** Works on copies. */
  Cleaning(BlockProgram problem, double[] x, double[][] dual, double tolerance) {
    this.problem = problem;
    this.x = x.clone();
    this.dual = BlockProgram.copyOf(dual);
    this.tolerance = tolerance;
  }

  /** Clears what fails, and what fails then, and returns whether the equations and the gap hold. */
  boolean settle() {
    while (true) {
      Conditions conditions = new Conditions(problem, x, dual);
      boolean changed = false;
      for (int b = 0; b < dual.length; b++) {
        changed |= clearEquations(b, conditions);
        changed |= clearRows(problem.blocks().get(b), conditions.rowSizes[b]);
      }
      if (!changed) {
        return Math.max(conditions.dualResidual(), conditions.gapResidual()) <= tolerance;
      }
    }
  }

  private boolean clearEquations(int block, Conditions conditions) {
    BlockData data = problem.blocks().get(block);
    boolean changed = false;
    for (int piece = 1; piece < data.pieces; piece++) {
      int variable = data.variables[piece];
      if (problem.costs()[variable] == 0 && conditions.dualResidual(variable) > tolerance) {
        changed |= clearPiece(data, piece, dual[block]);
      }
    }
    return changed;
  }

  /**
   * Makes every term of a trace zero: the diagonal ones first, and the others by their lesser row.
   */
  private static boolean clearPiece(BlockData data, int piece, double[] value) {
    boolean changed = false;
    for (boolean onDiagonal : new boolean[] {true, false}) {
      for (int k = data.starts[piece]; k < data.starts[piece + 1]; k++) {
        int row = data.rows[k];
        int column = data.columns[k];
        if ((row == column) == onDiagonal && value[data.cells[k]] != 0) {
          data.clearRow(
              value, value[data.cell(row, row)] < value[data.cell(column, column)] ? row : column);
          changed = true;
        }
      }
    }
    return changed;
  }

  /**
   * An entry without a constant loses its variables if it is a negative diagonal, or beside an
   * empty one.
   */
  private boolean clearRows(BlockData data, double[] sizes) {

    double[] diagonal = data.diagonalAt(x);
    BitSet hasConstant = new BitSet();
    for (int k = 0; k < data.starts[1]; k++) {
      hasConstant.set(data.cells[k]);
    }
    return clearVariables(
        data,
        (row, column) ->
            !hasConstant.get(data.cell(Math.min(row, column), Math.max(row, column)))
                && (row == column ? diagonal[row] < -tolerance * sizes[row] : sizes[row] == 0));
  }

  /** Clears the variables of the entries, or their mirror images, that pass a test. */
  private boolean clearVariables(BlockData data, CellTest isNoise) {
    boolean changed = false;
    for (int k = data.starts[1]; k < data.values.length; k++) {
      if (x[data.owners[k]] != 0
          && (isNoise.test(data.rows[k], data.columns[k])
              || isNoise.test(data.columns[k], data.rows[k]))) {
        x[data.owners[k]] = 0;
        changed = true;
      }
    }
    return changed;
  }

  /** Guesses that both objectives are zero, term by term. */
  Cleaning withoutObjectives() {
    Arrays.setAll(x, i -> problem.costs()[i] == 0 ? x[i] : 0);
    for (int b = 0; b < dual.length; b++) {
      clearPiece(problem.blocks().get(b), 0, dual[b]);
    }
    return this;
  }

  /** Guesses that what keeps S Y from zero is noise in x; returns whether there was any. */
  boolean clearRunaways() {
    boolean changed = false;
    for (int b = 0; b < dual.length; b++) {
      BlockData data = problem.blocks().get(b);
      BitSet runaway = Attainment.runawayRows(data, x, dual[b], tolerance);
      double[] diagonal = data.diagonalOf(dual[b]);
      changed |= clearVariables(data, (row, column) -> runaway.get(row) && diagonal[column] != 0);
    }
    return changed;
  }
}
