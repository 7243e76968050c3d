package io.qpivot.portfolio;

import io.qpivot.internal.linalg.matrix.Column;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the names of a mandate's vectors stand in a market. It keeps what the last mandate
 * used, so that the accounts of a batch, and the days of a fund, look up only what is their own.
 */
final class Placements {
  private static final double HUGE = 1e20;

  private List<String> assets = List.of();
  private @Nullable Market market;
  private Map<NamedValues, Placed> current = new IdentityHashMap<>();
  private Map<NamedValues, Placed> earlier = new IdentityHashMap<>();

  /** Takes an asset's position and its value. */
  interface Visitor {
    void visit(int asset, double value);
  }

  private static final class Placed {
    final int[] positions;
    @Nullable Column column;

    Placed(int[] positions) {
      this.positions = positions;
    }
  }

  /** Starts on another mandate. */
  @SuppressWarnings("ReferenceEquality")
  void start(Market next) {
    earlier = next.assets() == assets ? current : Map.of();
    current = new IdentityHashMap<>();
    assets = next.assets();
    market = next;
  }

  private Placed place(NamedValues named, String what) {
    Placed placed = earlier.isEmpty() ? null : earlier.get(named);
    if (placed == null) {
      Market known = Objects.requireNonNull(market);
      placed = new Placed(new int[named.size()]);
      for (int slot = 0, asset = -1; slot < placed.positions.length; slot++) {
        asset = known.require(named.nameAt(slot), asset + 1, what);
        placed.positions[slot] = asset;
      }
    }
    current.put(named, placed);
    return placed;
  }

  void forEach(Map<String, Double> values, String what, Visitor visitor) {
    NamedValues named = NamedValues.of(values);
    int[] positions = place(named, what).positions;
    for (int slot = 0; slot < positions.length; slot++) {
      visitor.visit(positions[slot], named.valueArray()[slot]);
    }
  }

  /** Returns the vector, whose entries must be finite. */
  Column column(Map<String, Double> values, String what) {
    NamedValues named = NamedValues.of(values);
    Placed placed = place(named, what);
    if (placed.column == null) {
      double[] entries = named.valueArray();
      for (int slot = 0; slot < entries.length; slot++) {
        if (!(Math.abs(entries[slot]) < HUGE)) {
          throw new IllegalArgumentException(
              "the value of " + named.nameAt(slot) + " in " + what + " is " + entries[slot]);
        }
      }
      placed.column = Column.of(assets.size(), placed.positions, entries);
    }
    return placed.column;
  }
}
