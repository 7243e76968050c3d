package io.qpivot.internal.linalg.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Some variables and rows of a program, as a program of their own. */
public final class Part {
  /** Some rows of one block of the whole. */
  private record Slice(int block, BlockData whole, List<Integer> rows) {}

  public final BlockProgram program;
  private final int[] variables;
  private final List<Slice> slices;

  private Part(BlockProgram program, int[] variables, List<Slice> slices) {
    this.program = program;
    this.variables = variables;
    this.slices = slices;
  }

  /**
   * Splits a program where no entry links it. If it is in one piece, that has the very same data.
   */
  public static List<Part> of(BlockProgram whole) {
    return split(whole, roots(whole));
  }

  /** All the variables, of which there must be one, with the rows whose mark is 0. */
  public static Part unmarked(BlockProgram whole, double[][] marks) {
    IntStream rows =
        Arrays.stream(marks).flatMapToDouble(Arrays::stream).mapToInt(mark -> mark == 0 ? 0 : 1);
    return split(
            whole, IntStream.concat(Arrays.stream(new int[whole.costs().length]), rows).toArray())
        .get(0);
  }

  /** Takes a label for the variables and then the rows, and leaves out entries that cross. */
  private static List<Part> split(BlockProgram whole, int[] roots) {
    int count = whole.costs().length;
    Map<Integer, Draft> drafts = new LinkedHashMap<>();
    IntFunction<Draft> draftOf = node -> drafts.computeIfAbsent(roots[node], root -> new Draft());
    int[] slots = new int[roots.length];
    for (int i = 0; i < count; i++) {
      slots[i] = draftOf.apply(i).variables.size();
      draftOf.apply(i).variables.add(i);
    }
    boolean connected = Arrays.stream(roots).allMatch(root -> root == roots[0]);
    int first = count;
    for (int b = 0; b < whole.blocks().size(); b++) {
      BlockData data = whole.blocks().get(b);
      for (int i = 0; i < data.order; i++) {
        slots[first + i] = draftOf.apply(first + i).addRow(b, data, i);
      }
      for (int k = 0; k < data.values.length && !connected; k++) {
        int owner = data.owners[k];
        boolean constant = owner == BlockData.CONSTANT;
        int row = first + data.rows[k];
        int column = first + data.columns[k];
        if (roots[column] == roots[row] && (constant || roots[owner] == roots[row])) {
          draftOf
              .apply(row)
              .lastBlock()
              .add(constant ? owner : slots[owner], slots[row], slots[column], data.values[k]);
        }
      }
      first += data.order;
    }
    return drafts.values().stream().map(draft -> draft.finish(whole, connected)).toList();
  }

  /** For the variables and then the rows, one member of each one's part. */
  private static int[] roots(BlockProgram whole) {
    int first = whole.costs().length;
    int[] parents =
        IntStream.range(0, first + whole.blocks().stream().mapToInt(data -> data.order).sum())
            .toArray();
    for (BlockData data : whole.blocks()) {
      for (int k = 0; k < data.values.length; k++) {
        int root = rootOf(parents, first + data.rows[k]);
        parents[rootOf(parents, first + data.columns[k])] = root;
        if (data.owners[k] != BlockData.CONSTANT) {
          parents[rootOf(parents, data.owners[k])] = root;
        }
      }
      first += data.order;
    }
    return IntStream.range(0, parents.length).map(node -> rootOf(parents, node)).toArray();
  }

  private static int rootOf(int[] parents, int node) {
    int root = node;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  private static final class Draft {
    final List<Integer> variables = new ArrayList<>();
    final List<Slice> slices = new ArrayList<>();
    final Map<Integer, BlockData.Collector> entries = new HashMap<>();

    /** Takes rows block by block, and returns the row's place in its slice. */
    int addRow(int block, BlockData data, int row) {
      if (slices.isEmpty() || slices.get(slices.size() - 1).block != block) {
        slices.add(new Slice(block, data, new ArrayList<>()));
      }
      List<Integer> rows = slices.get(slices.size() - 1).rows;
      rows.add(row);
      return rows.size() - 1;
    }

    BlockData.Collector lastBlock() {
      return entriesOf(slices.get(slices.size() - 1));
    }

    BlockData.Collector entriesOf(Slice slice) {
      int order = slice.rows.size();
      return entries.computeIfAbsent(
          slice.block, block -> new BlockData.Collector(order, slice.whole.diagonal || order == 1));
    }

    Part finish(BlockProgram whole, boolean connected) {
      int[] indices = variables.stream().mapToInt(i -> i).toArray();
      BlockProgram own =
          connected
              ? whole
              : new BlockProgram(
                  Arrays.stream(indices).mapToDouble(i -> whole.costs()[i]).toArray(),
                  slices.stream().map(this::entriesOf).map(BlockData::new).toList());
      return new Part(own, indices, slices);
    }
  }

  /** This part's entries of a vector of the whole. */
  public double[] select(double[] whole) {
    return Arrays.stream(variables).mapToDouble(i -> whole[i]).toArray();
  }

  /** This part's entries of a matrix of the whole. */
  public double[][] select(double[][] whole) {
    double[][] own = program.zeroMatrix();
    copy(own, whole, false);
    return own;
  }

  /** Writes a vector of this part into one of the whole. */
  public void place(double[] own, double[] whole) {
    for (int i = 0; i < own.length; i++) {
      whole[variables[i]] = own[i];
    }
  }

  /** Writes a matrix of this part into one of the whole. */
  public void place(double[][] own, double[][] whole) {
    copy(own, whole, true);
  }

  private void copy(double[][] own, double[][] whole, boolean outward) {
    for (int b = 0; b < own.length; b++) {
      BlockData data = program.blocks().get(b);
      Slice slice = slices.get(b);
      for (int j = 0; j < data.order; j++) {
        for (int i = data.firstRow(j); i < data.endRow(j); i++) {
          int cell = slice.whole.cell(slice.rows.get(i), slice.rows.get(j));
          if (outward) {
            whole[slice.block][cell] = own[b][data.cell(i, j)];
          } else {
            own[b][data.cell(i, j)] = whole[slice.block][cell];
          }
        }
      }
    }
  }
}
