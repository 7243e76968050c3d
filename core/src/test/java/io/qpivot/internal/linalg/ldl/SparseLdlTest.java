package io.qpivot.internal.linalg.ldl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.linalg.ldl.QuasiDefinite.Pattern;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.support.Watch;
import io.qpivot.kernel.DenseKernels;
import java.lang.management.ManagementFactory;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
  private final DenseKernels kernels = Backends.open("java", 1);
  private final Watch never = new Watch(null);

  private static Pattern assorted(Random random) {
    int order = random.nextInt(random.nextInt(4) == 0 ? 450 : 90);
    int kind = random.nextInt(6);
    if (kind == 0) {
      return Pattern.grid(1 + random.nextInt(9), 1 + random.nextInt(9), 1 + random.nextInt(6));
    }
    Pattern pattern = Pattern.band(order, kind == 1 ? random.nextInt(40) : 0);
    double density = kind == 2 ? random.nextDouble() : 5 * random.nextDouble() / (order + 1);
    int denseRows = kind == 3 ? random.nextInt(order / 2 + 1) : 0;
    int block = kind == 4 ? 1 + random.nextInt(60) : 1;
    for (int j = 0; j < order; j++) {
      for (int i = 0; i < j; i++) {
        if (random.nextDouble() < (i < denseRows ? 0.9 : density) || i / block == j / block) {
          pattern.link(i, j);
        }
      }
    }
    return pattern;
  }

  private static QuasiDefinite mixed(Pattern pattern) {
    return new QuasiDefinite(pattern, 0.6, new Random(1));
  }

  private Graph graphOf(Pattern pattern) {
    QuasiDefinite matrix = mixed(pattern);
    return Graph.ofUpperTriangle(matrix.order, matrix.starts, matrix.rows, never);
  }

  private static void assertSolves(SparseLdl ldl, QuasiDefinite matrix) {
    double[] planted = new Random(2).doubles(matrix.order, -1, 1).toArray();
    double[] x = matrix.times(planted);
    ldl.solve(x);
    double error = 0;
    for (int j = 0; j < x.length; j++) {
      error = Math.max(error, Math.abs(x[j] - planted[j]));
    }
    assertThat(error).isLessThan(1e-9);
  }

  private long entriesOfSolved(Pattern pattern) {
    QuasiDefinite matrix = mixed(pattern);
    SparseLdl ldl = matrix.analyse(kernels, () -> false);
    assertThat(ldl.factor(matrix.values, 0, 1)).isZero();
    assertSolves(ldl, matrix);
    return ldl.factorEntries();
  }

  @Property(tries = 200, seed = "1")
  void agreesWithDenseElimination(@ForAll long seed) {
    Random random = new Random(seed);
    Pattern pattern = assorted(random);
    QuasiDefinite matrix = new QuasiDefinite(pattern, random.nextInt(5) / 4.0, random);
    SparseLdl ldl = matrix.analyse(kernels, () -> false);
    assertThat(ldl.factor(new double[matrix.values.length], 0, 1)).isEqualTo(matrix.order);
    assertThat(ldl.factor(matrix.values, 1e-12, 1)).isZero();
    double[] x = random.doubles(matrix.order, -1, 1).toArray();
    double[] expected = matrix.solveDensely(x);
    ldl.solve(x);
    assertThat(x).containsExactly(expected, within(1e-9));
  }

  @Property(tries = 100, seed = "2")
  void countsColumnsAsSymbolicEliminationDoes(@ForAll long seed) {
    QuasiDefinite matrix = mixed(assorted(new Random(seed)));
    Graph graph = Graph.ofUpperTriangle(matrix.order, matrix.starts, matrix.rows, never);
    EliminationTree tree = Ordering.choose(graph, never);
    int[] column = Indices.inverse(tree.vertices);
    BitSet[] columns = new BitSet[matrix.order];
    for (int j = 0; j < matrix.order; j++) {
      columns[j] = new BitSet();
      for (int p = graph.starts()[tree.vertices[j]];
          p < graph.starts()[tree.vertices[j] + 1];
          p++) {
        columns[j].set(column[graph.neighbours()[p]]);
      }
      for (int k = 0; k < j; k++) {
        if (columns[k].get(j)) {
          columns[j].or(columns[k]);
        }
      }
      columns[j].clear(0, j + 1);
      assertThat(tree.below[j]).isEqualTo(columns[j].cardinality());
      assertThat(tree.parent[j]).isEqualTo(columns[j].nextSetBit(0));
    }
  }

  @Property(tries = 60, seed = "3")
  void separatorsSeparateAndDissectionOrdersEveryVertex(@ForAll long seed) {
    Random random = new Random(seed);
    Pattern pattern = Pattern.band(200 + random.nextInt(900), random.nextInt(2));
    int order = mixed(pattern).order;
    for (int edges = random.nextInt(3 * order); edges > 0; edges--) {
      pattern.link(random.nextInt(1 + random.nextInt(order)), random.nextInt(order));
    }
    Graph graph = graphOf(pattern);
    int[] all = IntStream.range(0, order).toArray();
    assertThat(IntStream.of(NestedDissection.order(graph, 2, never)).sorted().toArray())
        .isEqualTo(all);
    Separator separator =
        Separator.grownFrom(WeightedGraph.induced(graph, all, Indices.none(order)), 0);
    double grown = separator.cost();
    separator.refine(never);
    assertThat(separator.cost()).isLessThanOrEqualTo(grown);
    for (int v = 0; v < order; v++) {
      for (int p = graph.starts()[v]; p < graph.starts()[v + 1]; p++) {
        assertThat(separator.side[v] ^ separator.side[graph.neighbours()[p]])
            .isNotEqualTo(Separator.LEFT ^ Separator.RIGHT);
      }
    }
  }

  @Test
  void dissectionIsChosenOnACube() {
    Pattern cube = Pattern.grid(22, 22, 22);
    Graph graph = graphOf(cube);
    int[] byDegree = MinimumDegree.order(graph, new int[graph.order()], 1, never);
    assertThat((double) entriesOfSolved(cube))
        .isLessThan(0.85 * new EliminationTree(graph, byDegree, never).entries);
  }

  @Test
  void treesArrowsBandsAndFullMatricesDoNotFill() {
    Pattern tree = new Pattern(3000);
    Pattern arrow = new Pattern(3000);
    Random random = new Random(3);
    for (int j = 1; j < 3000; j++) {
      tree.link(j, random.nextInt(j));
      arrow.link(j, 0);
    }
    assertThat(entriesOfSolved(tree)).isEqualTo(5999);
    assertThat(entriesOfSolved(arrow)).isEqualTo(5999);
    assertThat(entriesOfSolved(Pattern.band(100_000, 2))).isEqualTo(299_997);
    assertThat(entriesOfSolved(Pattern.band(450, 450))).isEqualTo(450 * 451 / 2);
  }

  @Test
  void aGridFillsLessThanGeorgesBound() {
    assertThat(entriesOfSolved(Pattern.grid(64, 64, 1))).isLessThan(31 * 64 * 64 * 6 / 8);
  }

  @Test
  void replacesPivotsInThinColumnsAndInPanels() {
    for (int width : new int[] {1, 250}) {
      QuasiDefinite matrix = mixed(Pattern.band(250, width));
      double[] bad = {0, -3, 1e-9, Double.NaN};
      double[] spoilt = matrix.values.clone();
      // A vertex whose other entries are zero has its diagonal as pivot in any order.
      for (int j = 0; j < matrix.order; j++) {
        for (int p = matrix.starts[j]; p < matrix.starts[j + 1]; p++) {
          if (j % 25 == 0 || matrix.rows[p] % 25 == 0) {
            int sign = matrix.positive[j] ? 1 : -1;
            spoilt[p] = matrix.rows[p] == j ? sign * bad[j % 4] : 0;
            matrix.values[p] = matrix.rows[p] == j ? sign * 7 : 0;
          }
        }
      }
      SparseLdl ldl = matrix.analyse(kernels, () -> false);
      assertThat(ldl.factor(spoilt, 1e-8, 7)).isEqualTo(10);
      assertSolves(ldl, matrix);
    }
  }

  @Test
  void stopsAtAnyPoll() {
    QuasiDefinite matrix = mixed(Pattern.grid(14, 14, 14));
    int[] polls = {0};
    QuasiDefinite large = mixed(Pattern.grid(150, 150, 1));
    assertThatThrownBy(() -> large.analyse(kernels, () -> ++polls[0] > 1))
        .isInstanceOf(Stopped.class);

    for (int allowed = 0; allowed < 8; allowed++) {
      polls[0] = Integer.MAX_VALUE;
      SparseLdl ldl = matrix.analyse(kernels, () -> polls[0]-- == 0);
      assertThat(ldl.factor(matrix.values, 0, 1)).isZero();
      polls[0] = allowed;
      assertThatThrownBy(() -> ldl.factor(matrix.values, 0, 1)).isInstanceOf(Stopped.class);
      assertThatThrownBy(() -> ldl.solve(new double[matrix.order]))
          .isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  @Tag("plain-loops")
  void refactoringAndSolvingAllocateNothing() {
    QuasiDefinite matrix = mixed(Pattern.grid(8, 8, 8));
    SparseLdl ldl = matrix.analyse(kernels, () -> false);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] b = new double[matrix.order];
    // The Vector API boxes its vectors until the JIT has compiled it, which takes repeats.
    int repeats = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() ? 20_000 : 3;
    long allocated = 1;
    for (int run = 0; run < repeats && allocated > 0; run++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      ldl.factor(matrix.values, 0, 1);
      ldl.solve(b);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isZero();
  }
}
