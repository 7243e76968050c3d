package io.qpivot.format;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Hands out names that differ from each other, and from those already in use. */
final class DistinctNames {
  private final Set<String> taken;
  private final Map<String, Integer> lastSuffix = new HashMap<>();

  /** Takes the names that others must avoid. */
  DistinctNames(List<String> reserved) {
    taken = new HashSet<>(reserved);
  }

  /** Returns the wanted name, or else the first that is free of name_2, name_3 and so on. */
  String claim(String wanted) {
    String name = wanted;
    while (!taken.add(name)) {
      int suffix = lastSuffix.getOrDefault(wanted, 1) + 1;
      lastSuffix.put(wanted, suffix);
      name = wanted + "_" + suffix;
    }
    return name;
  }
}
