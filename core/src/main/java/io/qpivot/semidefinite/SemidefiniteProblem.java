package io.qpivot.semidefinite;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.block.BlockProgram;
import java.util.ArrayList;
import java.util.List;

/**
 * An immutable linear semidefinite program: minimise c'x subject to S = x1 F1 + ... + xm Fm - F0
 * being positive semidefinite. Its dual maximises tr(F0 Y) over semidefinite Y with tr(Fi Y) = ci.
 * All matrices are symmetric and share one block-diagonal shape. Every index counts from 0.
 */
public final class SemidefiniteProblem {
  private static final int LARGEST_DENSE_ORDER = 46_340;

  final BlockProgram program;

  private SemidefiniteProblem(BlockProgram program) {
    this.program = program;
  }

  /** Starts a problem with a variable for each cost, and no block yet. */
  public static Builder minimize(double... costs) {
    return new Builder(costs.clone());
  }

  /** The length of x. */
  public int variableCount() {
    return program.costs().length;
  }

  /** The number of blocks along the diagonal. */
  public int blockCount() {
    return program.blocks().size();
  }

  /** The number of rows of a block. */
  public int order(int block) {
    return program.blocks().get(block).order;
  }

  /** Collects blocks and entries, and refuses a bad one with an IllegalArgumentException. */
  public static final class Builder {
    private final double[] costs;
    private final List<BlockData.Collector> blocks = new ArrayList<>();

    private Builder(double[] costs) {
      for (double cost : costs) {
        require(Double.isFinite(cost), "a cost must be finite", cost);
      }
      this.costs = costs;
    }

    /** Appends a symmetric block. */
    public Builder block(int order) {
      require(order <= LARGEST_DENSE_ORDER, "a block's order must be at most 46340", order);
      return append(order, order == 1);
    }

    /** Appends a diagonal block, which is so many linear inequalities. */
    public Builder diagonalBlock(int order) {
      return append(order, true);
    }

    private Builder append(int order, boolean diagonal) {
      require(order > 0, "a block's order must be at least 1", order);
      blocks.add(new BlockData.Collector(order, diagonal));
      return this;
    }

    /** Adds to an entry of F0, which is subtracted in S, and to its mirror image. */
    public Builder constant(int block, int row, int column, double value) {
      return add(BlockData.CONSTANT, block, row, column, value);
    }

    /** Adds to an entry of the matrix that a variable multiplies, and to its mirror image. */
    public Builder coefficient(int variable, int block, int row, int column, double value) {
      requireIndex("variable", variable, costs.length);
      return add(variable, block, row, column, value);
    }

    private Builder add(int variable, int block, int row, int column, double value) {
      requireIndex("block", block, blocks.size());
      BlockData.Collector entries = blocks.get(block);
      requireIndex("row", row, entries.order);
      requireIndex("column", column, entries.order);
      require(Double.isFinite(value), "an entry must be finite", value);
      if (value != 0) {
        require(row == column || !entries.diagonal, "an entry off a diagonal must be 0", value);
        entries.add(variable, Math.min(row, column), Math.max(row, column), value);
      }
      return this;
    }

    /** Returns the problem; the builder may be used further. */
    public SemidefiniteProblem build() {
      require(!blocks.isEmpty(), "the number of blocks must be at least 1", 0);
      return new SemidefiniteProblem(
          new BlockProgram(costs, blocks.stream().map(BlockData::new).toList()));
    }

    private static void requireIndex(String kind, int index, int count) {
      if (index < 0 || index >= count) {
        throw new IllegalArgumentException(
            "there is no " + kind + " " + index + " among " + count + ", counted from 0");
      }
    }

    private static void require(boolean condition, String rule, Number found) {
      if (!condition) {
        throw new IllegalArgumentException(rule + ", but is " + found);
      }
    }
  }
}
