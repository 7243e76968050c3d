package io.qpivot.internal.linalg.ldl;

import static io.qpivot.internal.linalg.ldl.Indices.NONE;

import io.qpivot.internal.linalg.matrix.Buckets;
import io.qpivot.internal.support.Watch;
import java.util.Arrays;

/**
 * Two sides of a graph with no edge between them, and the vertices that part them. Moving a vertex
 * from the separator to one side pulls its neighbours on the other side into the separator. A pass
 * makes the cheapest such moves towards one side, uphill too, and keeps the best state that it saw
 * (Ashcraft and Liu, 1994).
 */
final class Separator {
  static final byte LEFT = 0;
  static final byte RIGHT = 1;
  static final byte BETWEEN = 2;
  private static final double LARGEST_SHARE = 0.65;
  private static final int MOST_PASSES = 10;

  final byte[] side;
  private final WeightedGraph graph;
  private final int[] sideWeight = new int[3];
  private final int heaviest;
  private final int largestKey;
  private final Buckets queue = new Buckets();

  /** For a queued vertex, the weight that moving it would pull in; otherwise NONE. */
  private final int[] pull;

  /** The vertices moved in this pass, and the complements of those pulled in. */
  private final int[] changes;

  private int changeCount;

  Separator(WeightedGraph graph, byte[] side) {
    this.graph = graph;
    this.side = side;
    int most = 0;
    for (int v = 0; v < graph.order(); v++) {
      sideWeight[side[v]] += graph.weights()[v];
      most = Math.max(most, graph.weights()[v]);
    }
    heaviest = most;
    largestKey = 4 * most + 64;
    queue.clear(graph.order(), largestKey + 1);
    pull = Indices.none(graph.order());
    changes = new int[2 * graph.order()];
  }

  /** Grows the left side breadth first from a vertex until it holds about half the weight. */
  static Separator grownFrom(WeightedGraph graph, int seed) {
    byte[] side = new byte[graph.order()];
    Arrays.fill(side, RIGHT);
    int[] reached = new int[graph.order()];
    int count = 0;
    int left = 0;
    int right = graph.totalWeight();
    int next = seed;
    for (int k = 0; left < right; k++) {
      if (k == count) {
        while (side[next] != RIGHT) {
          next = (next + 1) % graph.order();
        }
        reached[count++] = next;
        right -= graph.weights()[next];
      }
      int v = reached[k];
      side[v] = LEFT;
      left += graph.weights()[v];
      for (int p = graph.starts()[v]; p < graph.starts()[v + 1]; p++) {
        int u = graph.neighbours()[p];
        if (side[u] == RIGHT) {
          side[u] = BETWEEN;
          right -= graph.weights()[u];
          reached[count++] = u;
        }
      }
    }
    return new Separator(graph, side);
  }

  /** The separator's weight, raised by an imbalance. */
  double cost() {
    double imbalance = (double) (sideWeight[LEFT] - sideWeight[RIGHT]) / graph.totalWeight();
    return (sideWeight[BETWEEN] + 0.5) * (1 + imbalance * imbalance);
  }

  void refine(Watch watch) {
    byte to = sideWeight[LEFT] < sideWeight[RIGHT] ? LEFT : RIGHT;
    for (int pass = 0, idle = 0; pass < MOST_PASSES && idle < 2; pass++, to ^= 1) {
      idle = shiftTowards(to) ? 0 : idle + 1;
      watch.spend(graph.starts()[graph.order()]);
    }
  }

  private boolean shiftTowards(byte to) {
    byte from = (byte) (to ^ 1);
    int size = 0;
    for (int v = 0; v < graph.order(); v++) {
      if (side[v] == BETWEEN) {
        enqueue(v, from);
        size++;
      }
    }
    int patience = Math.min(3 * size, 300);
    double best = cost();
    int kept = 0;
    changeCount = 0;
    for (int fruitless = 0; !queue.isEmpty(); ) {
      int v = queue.removeLowest();
      pull[v] = NONE;
      if (fruitless <= patience
          && sideWeight[to] + graph.weights()[v] <= LARGEST_SHARE * graph.totalWeight()) {
        move(v, to, from);
        fruitless++;
        if (cost() < best) {
          best = cost();
          kept = changeCount;
          fruitless = 0;
        }
      }
    }
    while (changeCount > kept) {
      int change = changes[--changeCount];
      assign(change < 0 ? ~change : change, change < 0 ? from : BETWEEN);
    }
    return kept > 0;
  }

  private void move(int v, byte to, byte from) {
    assign(v, to);
    changes[changeCount++] = v;
    for (int p = graph.starts()[v]; p < graph.starts()[v + 1]; p++) {
      int u = graph.neighbours()[p];
      if (side[u] == from) {
        assign(u, BETWEEN);
        changes[changeCount++] = ~u;
        relieveNeighbours(u);
        enqueue(u, from);
      }
    }
  }

  private void relieveNeighbours(int pulled) {
    for (int p = graph.starts()[pulled]; p < graph.starts()[pulled + 1]; p++) {
      int u = graph.neighbours()[p];
      if (pull[u] != NONE) {

        pull[u] -= graph.weights()[pulled];
        queue.file(u, key(u));
      }
    }
  }

  private void enqueue(int v, byte from) {
    int sum = 0;
    for (int p = graph.starts()[v]; p < graph.starts()[v + 1]; p++) {
      int u = graph.neighbours()[p];
      sum += side[u] == from ? graph.weights()[u] : 0;
    }
    pull[v] = sum;
    queue.file(v, key(v));
  }

  private int key(int v) {
    return Math.min(largestKey, pull[v] - graph.weights()[v] + heaviest);
  }

  private void assign(int v, byte newSide) {
    sideWeight[side[v]] -= graph.weights()[v];
    sideWeight[newSide] += graph.weights()[v];
    side[v] = newSide;
  }
}
