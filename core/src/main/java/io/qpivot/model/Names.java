package io.qpivot.model;

import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** An immutable list of distinct names with fast look-up. Default names take no memory. */
final class Names extends AbstractList<String> implements RandomAccess {
  private final String prefix;
  private final int size;
  private final List<String> given;
  private final Map<String, Integer> indices;

  private Names(String prefix, int size, List<String> given, Map<String, Integer> indices) {
    this.prefix = prefix;
    this.size = size;
    this.given = given;
    this.indices = indices;
  }

  /** Returns prefix1, prefix2 and so on. */
  static Names numbered(String prefix, int size) {
    return new Names(prefix, size, List.of(), Map.of());
  }

  static Names of(String kind, List<String> names) {
    if (names instanceof Names checked) {
      return checked;
    }
    List<String> given = List.copyOf(names);
    Map<String, Integer> indices = new HashMap<>(2 * given.size());
    for (String name : given) {
      if (name.isBlank()) {
        throw new IllegalArgumentException(kind + " " + indices.size() + " has a blank name");
      }
      if (indices.put(name, indices.size()) != null) {
        throw new IllegalArgumentException("two " + kind + "s are named '" + name + "'");
      }
    }
    return new Names("", given.size(), given, indices);
  }

  @Override
  public String get(int index) {
    return given.isEmpty() ? prefix + (Objects.checkIndex(index, size) + 1) : given.get(index);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int indexOf(@Nullable Object name) {
    if (!given.isEmpty()) {
      return indices.getOrDefault(name, -1);
    }
    if (name instanceof String text && text.matches(prefix + "[1-9][0-9]{0,8}")) {
      int number = Integer.parseInt(text.substring(prefix.length()));
      return number <= size ? number - 1 : -1;
    }
    return -1;
  }
}
