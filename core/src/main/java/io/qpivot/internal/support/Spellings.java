package io.qpivot.internal.support;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Matches a user's names with known ones, across letter case where that leaves no doubt. */
public final class Spellings {
  private static final int MOST_LISTED = 8;

  /** Each name leads to its one instance, which is then quick to compare. */
  private final Map<String, String> known = new HashMap<>();

  /** Empty for a key that several names share. */
  private final Map<String, String> byKey = new HashMap<>();

  public Spellings(Collection<String> names) {
    names.forEach(name -> known.put(name, name));
    known.keySet().forEach(name -> byKey.merge(key(name), name, (one, other) -> ""));
  }

  /** What two spellings of a name have in common. */
  public static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
  }

  /** The known name that is meant, or else the name as it is. */
  public String resolve(String name) {
    String match =
        known.containsKey(name)
            ? known.getOrDefault(name, name)
            : byKey.getOrDefault(key(name), "");
    return match.isEmpty() ? name : match;
  }

  /** Whether a name is known as it is spelt. */
  public boolean has(String name) {
    return known.containsKey(name);
  }

  public boolean knows(String name) {
    return known.containsKey(resolve(name));
  }

  /** The first few names, and the number of the rest. */
  public static String list(Collection<String> names) {
    String first = String.join(", ", names.stream().limit(MOST_LISTED).toList());
    return names.size() > MOST_LISTED
        ? first + " and " + (names.size() - MOST_LISTED) + " more"
        : first;
  }
}
