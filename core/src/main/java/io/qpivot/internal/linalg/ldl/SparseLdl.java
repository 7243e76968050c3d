package io.qpivot.internal.linalg.ldl;

import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Watch;
import io.qpivot.kernel.DenseKernels;
import org.jspecify.annotations.Nullable;

/**
 * Factors a sparse symmetric quasi-definite matrix as LDL'. Such a matrix has this factorisation in
 * every symmetric order, with pivots of known signs (Vanderbei, 1995), so the order is chosen once,
 * for sparsity alone, and serves any values on the same pattern.
 */
public final class SparseLdl {
  /** The numbers of the factor: its thin columns, and then its panels. */
  private record Numbers(Layout layout, ThinColumns thin, Panels panels, double[] work) {}

  private final int[] columnStarts;
  private final int[] rowIndices;
  private final DenseKernels kernels;
  private final Watch watch;
  private final Supernodes nodes;
  private final PivotRule rule = new PivotRule();
  private @Nullable Numbers numbers;
  private final long factorEntries;
  private final double flops;
  private boolean factored;

  /**
   * Analyses a pattern: the upper triangle by columns, in any order within a column, without
   * repeats and with every diagonal entry. Its two arrays are kept, and must not change.
   *
   * @param positive the sign that each pivot should have
   * @param budget polled here and in {@link #factor}; without one, nothing stops
   */
  public SparseLdl(
      int order,
      int[] columnStarts,
      int[] rowIndices,
      boolean[] positive,
      DenseKernels kernels,
      @Nullable Budget budget) {
    this.columnStarts = columnStarts;
    this.rowIndices = rowIndices;
    this.kernels = kernels;
    watch = new Watch(budget);
    watch.poll();
    Graph graph = Graph.ofUpperTriangle(order, columnStarts, rowIndices, watch);
    EliminationTree tree = Ordering.choose(graph, watch);
    factorEntries = tree.entries;
    flops = tree.flops;
    nodes = new Supernodes(tree, positive);
  }

  /** The entries of L, with its diagonal and without the zeros that pad its dense blocks. */
  public long factorEntries() {
    return factorEntries;
  }

  /** The operations of one factorisation: the sum of the squared lengths of the columns of L. */
  public double flops() {
    return flops;
  }

  /**
   * Factors the matrix. The first call allocates the factor, and later ones allocate nothing. A
   * pivot that, times its sign, is not above {@code smallest} becomes {@code replacement} with that
   * sign.
   *
   * @param values parallel to the row indices
   * @return how many pivots were replaced
   * @throws io.qpivot.internal.support.Heap.TooLarge if the factor does not fit
   */
  public int factor(double[] values, double smallest, double replacement) {

    factored = false;

    watch.poll();
    if (numbers == null) {
      Layout layout = new Layout(nodes, columnStarts, rowIndices, watch);
      ThinColumns thin = new ThinColumns(layout);
      numbers =
          new Numbers(
              layout, thin, new Panels(layout, thin, kernels), new double[nodes.vertices.length]);
    }
    rule.reset(smallest, replacement);
    numbers.layout.load(values);
    numbers.thin.factor(rule, numbers.work, watch);
    numbers.panels.factor(rule, watch);
    factored = true;
    return rule.replaced;
  }

  /** Overwrites b with the solution, in the caller's order, and allocates nothing. */
  public void solve(double[] b) {
    if (numbers == null || !factored) {
      throw new IllegalStateException("there is no finished factorisation to solve with");
    }
    double[] work = numbers.work;
    for (int j = 0; j < work.length; j++) {
      work[j] = b[nodes.vertices[j]];
    }
    numbers.thin.solveForward(work);
    numbers.panels.solveForward(work);
    numbers.panels.solveBackward(work);
    numbers.thin.solveBackward(work);
    for (int j = 0; j < work.length; j++) {
      b[nodes.vertices[j]] = work[j];
    }
  }
}
