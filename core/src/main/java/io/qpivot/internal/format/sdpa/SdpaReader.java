package io.qpivot.internal.format.sdpa;

import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.LineSource;
import io.qpivot.internal.format.MemoryBudget;
import io.qpivot.semidefinite.SemidefiniteProblem;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads the sparse SDPA format: the numbers of variables and of blocks, the blocks' orders
 * (negative for a diagonal one), the costs, and then a line "matrix block row column value" for
 * each entry of one triangle, where matrix 0 is the constant.
 */
public final class SdpaReader {
  private static final int BYTES_PER_ENTRY = 200;
  private static final int BYTES_PER_BLOCK = 500;

  private final LineSource source;
  private final MemoryBudget budget;
  private final SdpaFields fields;

  /** The line of each entry so far. Readers differ on what a second one means, so it is refused. */
  private final Map<Long, Integer> lines = new HashMap<>();

  private int variables;
  private int[] orders = {};
  private long[] firstCells = {};

  public SdpaReader(LineSource source, MemoryBudget budget) {
    this.source = source;
    this.budget = budget;
    fields = new SdpaFields(source);
  }

  public SemidefiniteProblem read() throws IOException {
    fields.seek("the number of variables");
    variables = fields.integer("the number of variables", 0, Integer.MAX_VALUE);
    fields.skipLabel();
    readOrders();
    SemidefiniteProblem.Builder builder = SemidefiniteProblem.minimize(readCosts());
    try {
      for (int order : orders) {
        builder = order < 0 ? builder.diagonalBlock(-order) : builder.block(order);
      }
      while (fields.nextLine()) {
        readEntry(builder);
      }
      return builder.build();
    } catch (IllegalArgumentException invalid) {
      throw source.error(String.valueOf(invalid.getMessage()));
    }
  }

  private void readOrders() throws IOException {
    fields.seek("the number of blocks");
    int count = fields.integer("the number of blocks", 1, Integer.MAX_VALUE);
    fields.skipLabel();
    budget.takeDense(count, 1, BYTES_PER_BLOCK);
    orders = new int[count];
    firstCells = new long[count + 1];
    for (int b = 0; b < count; b++) {
      String what = "the order of block " + (b + 1);
      fields.seek(what);
      int order = fields.integer(what, -Integer.MAX_VALUE, Integer.MAX_VALUE);
      if (order == 0) {
        throw source.error(what + " is 0");
      }
      orders[b] = order;
      int cells = budget.takeDense(Math.abs(order), Math.max(order, 1), Double.BYTES);
      firstCells[b + 1] = firstCells[b] + cells;
    }
    fields.endList(count, "block orders");
  }

  private double[] readCosts() throws IOException {
    double[] costs = new double[0];
    for (int i = 0; i < variables; i++) {
      if (i == costs.length) {
        costs = Arrays.copyOf(costs, budget.grow(i, i + 1L, Double.BYTES));
      }
      String what = "cost " + (i + 1) + " of " + variables;
      fields.seek(what);
      costs[i] = fields.number(what);
    }
    fields.endList(variables, "costs");
    return Arrays.copyOf(costs, variables);
  }

  private void readEntry(SemidefiniteProblem.Builder builder) throws BadFile {
    int matrix = fields.integer("the matrix number", 0, variables);
    int block = fields.integer("the block number", 1, orders.length) - 1;
    int order = orders[block];
    int row = fields.integer("the row", 1, Math.abs(order)) - 1;
    int column = fields.integer("the column", 1, Math.abs(order)) - 1;
    double value = fields.number("the value");
    fields.endEntry();
    if (value == 0) {
      return;
    }
    if (order < 0 && row != column) {
      throw source.error(
          "block " + (block + 1) + " is diagonal, but this entry is off its diagonal");
    }
    budget.take(BYTES_PER_ENTRY);
    long cell = Math.min(row, column) + (long) Math.max(row, column) * Math.max(order, 0);
    long key = matrix * firstCells[orders.length] + firstCells[block] + cell;
    Integer earlier = lines.put(key, source.number());
    if (earlier != null) {
      throw source.error(
          "line " + earlier + " already gives this entry or its mirror image; list one triangle");
    }
    if (matrix == 0) {
      builder.constant(block, row, column, value);
    } else {
      builder.coefficient(matrix - 1, block, row, column, value);
    }
  }
}
