package io.qpivot.portfolio;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map in two arrays, in the order given, which is quick to walk through and to store.
 */
@SuppressWarnings("serial")
final class NamedValues extends AbstractMap<String, Double> implements Serializable {
  private static final long serialVersionUID = 1;

  private final String[] names;
  private final double[] values;
  private transient volatile @Nullable Map<String, Double> lookup;

  private NamedValues(String[] names, double[] values) {
    this.names = names;
    this.values = values;
  }

  static NamedValues of(Map<String, Double> map) {
    if (map instanceof NamedValues named) {
      return named;
    }
    String[] names = new String[map.size()];
    double[] values = new double[names.length];
    int slot = 0;
    for (Map.Entry<String, Double> entry : map.entrySet()) {
      names[slot] = entry.getKey();
      values[slot++] = entry.getValue();
    }
    return new NamedValues(names, values);
  }

  /** Returns the entries of both; those of the second count. */
  static Map<String, Double> union(Map<String, Double> first, Map<String, Double> second) {
    if (first.isEmpty() || second.isEmpty()) {
      return of(first.isEmpty() ? second : first);
    }
    Map<String, Double> both = new LinkedHashMap<>(first);
    both.putAll(second);
    return of(both);
  }

  /** Returns a map that may be changed: itself, or a copy if it is one of these. */
  static Map<String, Double> editable(Map<String, Double> map) {
    return map instanceof NamedValues ? new LinkedHashMap<>(map) : map;
  }

  /** Nobody changes the array. */
  double[] valueArray() {
    return values;
  }

  String nameAt(int slot) {
    return names[slot];
  }

  private Map<String, Double> lookup() {
    Map<String, Double> known = lookup;
    if (known == null) {
      Map<String, Double> entries = new LinkedHashMap<>();
      for (int slot = 0; slot < names.length; slot++) {
        entries.put(names[slot], values[slot]);
      }
      known = Collections.unmodifiableMap(entries);
      lookup = known;
    }
    return known;
  }

  @Override
  public int size() {
    return names.length;
  }

  @Override
  public boolean containsKey(Object name) {
    return lookup().containsKey(name);
  }

  @Override
  public @Nullable Double get(Object name) {
    return lookup().get(name);
  }

  @Override
  public Set<Entry<String, Double>> entrySet() {
    return lookup().entrySet();
  }
}
