package io.qpivot.internal.linalg.ldl;

import static io.qpivot.internal.linalg.ldl.Indices.NONE;

import io.qpivot.internal.linalg.matrix.Buckets;
import io.qpivot.internal.support.Watch;
import java.util.Arrays;

/**
 * Approximate minimum degree, after Amestoy, Davis and Duff (1996).
 *
 * <p>An eliminated vertex becomes an element, which stands for the clique of its neighbours. A
 * variable lists its elements and then the variables that it touches directly. Its degree is
 * bounded by the size of the newest element plus the parts of its other elements outside that one.
 * Variables with equal lists merge, and elements inside the newest are absorbed. Dense vertices are
 * left out and come last. Vertices go in ascending order of a given stage, which is how a
 * dissection keeps its separators for the end.
 */
final class MinimumDegree {
  private static final long ABSORBED = 0;

  private final int order;
  private final int[] stages;
  private final Watch watch;
  private final Buckets queue = new Buckets();
  private final int[] start;
  private final int[] length;
  private final int[] elementCount;

  /** The vertices that a variable stands for: negated inside the newest element, 0 once gone. */
  private final int[] weight;

  /** A variable's approximate external degree, or an element's total weight. */
  private final int[] degree;

  /** {@code base} plus an element's weight outside the newest; stale if below {@code base}. */
  private final long[] outside;

  private final int[] nextMember;
  private final int[] hash;
  private final int[] firstWithHash;
  private final int[] nextWithHash;
  private final int[] listedBy;
  private final int[] sequence;
  private int[] pool;
  private int free;
  private long base = 2;
  private int comparison;
  private int stage;
  private int placed;
  private int sparseCount;

  private MinimumDegree(Graph graph, int[] stages, Watch watch) {
    this.stages = stages;
    this.watch = watch;
    order = graph.order();
    queue.clear(order, order + 1);
    start = new int[order];
    length = new int[order];
    elementCount = new int[order];
    weight = new int[order];
    degree = new int[order];
    outside = new long[order];
    nextMember = new int[order];
    hash = new int[order];
    firstWithHash = Indices.none(Integer.highestOneBit(order | 1));
    nextWithHash = new int[order];
    listedBy = new int[order];
    sequence = new int[order];
    long entries = 0;
    for (int v = 0; v < order; v++) {
      nextMember[v] = v;
      if (!graph.isDense(v)) {
        weight[v] = 1;
        sparseCount++;
        entries += graph.degree(v);
      }
    }
    pool = new int[Math.toIntExact(entries + entries / 2 + 2L * order)];
  }

  /** Returns the vertices in order of elimination. */
  static int[] order(Graph graph, int[] stages, int stageCount, Watch watch) {
    MinimumDegree ordering = new MinimumDegree(graph, stages, watch);
    ordering.copySparsePart(graph);
    ordering.placeDenseVertices(graph);
    ordering.eliminateByStage(Indices.sortedBy(stages, stageCount));
    return ordering.sequence;
  }

  private void copySparsePart(Graph graph) {
    for (int v = 0; v < order; v++) {
      start[v] = free;
      if (weight[v] > 0) {
        for (int p = graph.starts()[v]; p < graph.starts()[v + 1]; p++) {
          pool[free] = graph.neighbours()[p];
          free += weight[graph.neighbours()[p]];
        }
      }
      length[v] = free - start[v];
      degree[v] = length[v];
    }
  }

  private void placeDenseVertices(Graph graph) {
    long[] keyed = new long[order - sparseCount];
    for (int v = 0, k = 0; k < keyed.length; v++) {
      if (weight[v] == 0) {
        keyed[k++] = (long) graph.degree(v) << Integer.SIZE | v;
      }
    }
    Arrays.sort(keyed);
    for (int k = 0; k < keyed.length; k++) {
      sequence[sparseCount + k] = (int) keyed[k];
    }
  }

  private void eliminateByStage(int[] byStage) {
    for (int k = 0; k < order; ) {
      for (stage = stages[byStage[k]]; k < order && stages[byStage[k]] == stage; k++) {
        if (weight[byStage[k]] > 0) {
          queue.file(byStage[k], degree[byStage[k]]);
        }
      }
      while (!queue.isEmpty()) {
        eliminate(queue.removeLowest());
      }
    }
  }

  private void eliminate(int pivot) {
    place(pivot);
    formElement(pivot);
    int from = start[pivot];
    int to = from + length[pivot];
    measureOtherElements(from, to);
    long work = 16;
    for (int p = from; p < to; p++) {
      work += length[pool[p]];
      updateVariable(pool[p], pivot);
    }
    for (int p = from; p < to; p++) {
      if (weight[pool[p]] < 0) {
        mergeTwins(hash[pool[p]] & (firstWithHash.length - 1));
      }
    }
    requeue(pivot);
    base += order + 1;
    watch.spend(work);
  }

  private void place(int variable) {
    int member = variable;
    do {
      sequence[placed++] = member;
      member = nextMember[member];
    } while (member != variable);
    weight[variable] = 0;
  }

  private void formElement(int pivot) {
    if (pool.length - free < order) {
      compact();
    }
    int first = free;
    int variables = start[pivot] + elementCount[pivot];
    for (int p = start[pivot]; p < variables; p++) {
      int element = pool[p];
      collect(start[element], start[element] + length[element]);
      absorb(element);
    }
    collect(variables, start[pivot] + length[pivot]);
    start[pivot] = first;
    length[pivot] = free - first;
  }

  private void collect(int from, int to) {
    for (int p = from; p < to; p++) {
      int v = pool[p];
      if (weight[v] > 0) {
        weight[v] = -weight[v];
        pool[free++] = v;
        if (stages[v] == stage) {
          queue.remove(v);
        }
      }
    }
  }

  private void absorb(int element) {
    outside[element] = ABSORBED;
    length[element] = 0;
  }

  /** The live lists never outgrow the original graph, so this always makes room. */
  private void compact() {
    int[] packed = new int[pool.length];
    free = 0;
    for (int v = 0; v < order; v++) {
      System.arraycopy(pool, start[v], packed, free, length[v]);
      start[v] = free;
      free += length[v];
    }
    pool = packed;
  }

  private void measureOtherElements(int from, int to) {
    int[] lists = pool;
    for (int p = from; p < to; p++) {
      int v = lists[p];
      int inside = -weight[v];
      for (int q = start[v], end = q + elementCount[v]; q < end; q++) {
        int element = lists[q];
        long known = outside[element];
        if (known != ABSORBED) {
          outside[element] = (known >= base ? known : base + degree[element]) - inside;
        }
      }
    }
  }

  /** Prunes a variable's list, bounds its degree outside the new element, and adds that element. */
  private void updateVariable(int v, int pivot) {
    int[] lists = pool;
    int first = start[v];
    int variables = first + elementCount[v];
    int kept = first;
    long external = 0;
    int sum = 0;
    for (int p = first; p < variables; p++) {
      int element = lists[p];
      long beyond = outside[element] - base;
      if (beyond > 0) {
        external += beyond;
        sum += element;
        lists[kept++] = element;
      } else {
        absorb(element);
      }
    }
    int keptElements = kept;
    for (int p = variables, end = first + length[v]; p < end; p++) {
      int other = lists[p];
      if (weight[other] > 0) {
        external += weight[other];
        sum += other;
        lists[kept++] = other;
      }
    }
    if (external == 0 && stages[v] == stage) {
      place(v);
      length[v] = 0;
      return;
    }
    // The list has lost the pivot or one of the pivot's elements, so there is room.
    lists[kept] = lists[keptElements];
    lists[keptElements] = lists[first];
    lists[first] = pivot;
    elementCount[v] = keptElements - first + 1;
    length[v] = kept - first + 1;
    degree[v] = (int) Math.min(degree[v], external);
    hash[v] = sum;
    int bucket = sum & (firstWithHash.length - 1);
    nextWithHash[v] = firstWithHash[bucket];
    firstWithHash[bucket] = v;
  }

  private void mergeTwins(int bucket) {
    for (int v = firstWithHash[bucket]; v != NONE; v = nextWithHash[v]) {
      int before = v;
      for (int other = nextWithHash[v]; other != NONE; other = nextWithHash[other]) {
        if (areTwins(v, other)) {
          weight[v] += weight[other];
          weight[other] = 0;
          length[other] = 0;
          int following = nextMember[v];
          nextMember[v] = nextMember[other];
          nextMember[other] = following;
          nextWithHash[before] = nextWithHash[other];
        } else {
          before = other;
        }
      }
    }
    firstWithHash[bucket] = NONE;
  }

  private boolean areTwins(int v, int other) {
    if (hash[v] != hash[other] || length[v] != length[other] || stages[v] != stages[other]) {
      return false;
    }
    if (++comparison == Integer.MAX_VALUE) {
      Arrays.fill(listedBy, 0);
      comparison = 1;
    }
    for (int k = 1; k < length[v]; k++) {
      listedBy[pool[start[v] + k]] = comparison;
    }
    for (int k = 1; k < length[v]; k++) {
      if (listedBy[pool[start[other] + k]] != comparison) {
        return false;
      }
    }
    return true;
  }

  private void requeue(int pivot) {
    int from = start[pivot];
    int to = from;
    int total = 0;
    for (int p = from; p < from + length[pivot]; p++) {
      int v = pool[p];
      if (weight[v] < 0) {
        weight[v] = -weight[v];
        total += weight[v];
        pool[to++] = v;
      }
    }
    for (int p = from; p < to; p++) {
      int v = pool[p];
      degree[v] = Math.min(degree[v] + total, sparseCount - placed) - weight[v];
      if (stages[v] == stage) {
        queue.file(v, degree[v]);
      }
    }
    free = to;
    length[pivot] = to - from;
    degree[pivot] = total;
    outside[pivot] = base;
  }
}
