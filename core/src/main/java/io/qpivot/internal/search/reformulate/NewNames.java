package io.qpivot.internal.search.reformulate;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The names of a derived problem: the user's, and new ones that differ from them. */
final class NewNames {
  private final Set<String> names;

  NewNames(List<String> given) {
    names = new LinkedHashSet<>(given);
  }

  /** Adds a name, and returns its index. */
  int add(String wanted) {
    String name = wanted;
    while (!names.add(name)) {
      name += "'";
    }
    return names.size() - 1;
  }

  List<String> list() {
    return List.copyOf(names);
  }
}
