package io.qpivot.portfolio;

import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bounds such as 1e10, which people write for none. A path toward them loses the digits that
 * matter, and an optimum without them that keeps within them is an optimum with them.
 */
final class FarLimits {
  private static final double FAR = 1e6;

  private FarLimits() {}

  /** The mandate without its far bounds, or null if it has none. */
  static @Nullable Mandate dropped(Mandate mandate) {
    Mandate.Builder given = mandate.terms;
    Mandate.Builder near = mandate.toBuilder();
    near.minWeight = given.minWeight == null ? null : floor(given.minWeight);
    near.maxWeight = given.maxWeight == null ? null : cap(given.maxWeight);
    near.gross = given.gross == null ? null : cap(given.gross);
    near.floors.replaceAll((asset, min) -> floor(min));
    near.caps.replaceAll((asset, max) -> cap(max));
    near.bounds.replaceAll(
        (asset, range) -> new Mandate.Range(floor(range.min()), cap(range.max())));
    return bounds(near).equals(bounds(given)) ? null : near.build();
  }

  private static List<?> bounds(Mandate.Builder terms) {
    return Arrays.asList(terms.rangeOfEvery(), terms.gross, terms.floors, terms.caps, terms.bounds);
  }

  private static double floor(double min) {
    return -cap(-min);
  }

  private static double cap(double max) {
    return max >= FAR ? Double.POSITIVE_INFINITY : max;
  }

  static boolean holdFor(Portfolio free) {
    return free.status() == Status.OPTIMAL
        && Arrays.stream(free.weights()).map(Math::abs).sum() < FAR;
  }
}
