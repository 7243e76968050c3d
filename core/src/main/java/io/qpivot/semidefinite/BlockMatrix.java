package io.qpivot.semidefinite;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.block.BlockProgram;
import java.util.List;
import java.util.Objects;

/** An immutable symmetric matrix in the block-diagonal shape of its problem. */
public final class BlockMatrix {
  private final List<BlockData> shapes;
  private final double[][] values;

  BlockMatrix(BlockProgram program, double[][] values) {
    shapes = program.blocks();
    this.values = values;
  }

  /** The number of blocks along the diagonal. */
  public int blockCount() {
    return values.length;
  }

  /** The number of rows of a block. */
  public int order(int block) {
    return shapes.get(block).order;
  }

  /** Whether a block is zero off its diagonal by its shape. */
  public boolean isDiagonal(int block) {
    return shapes.get(block).diagonal;
  }

  /** An entry, with the row and the column counted from 0 inside their block. */
  public double get(int block, int row, int column) {
    BlockData shape = shapes.get(block);
    Objects.checkIndex(row, shape.order);
    Objects.checkIndex(column, shape.order);
    return shape.diagonal && row != column ? 0 : values[block][shape.cell(row, column)];
  }
}
