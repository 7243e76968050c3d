package io.qpivot.internal.format;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Hands out names that suit a format, and differ from each other and from those in use. */
public final class DistinctNames {
  private final Set<String> taken;
  private final Map<String, Integer> lastSuffix = new HashMap<>();

  /** Takes the names that others must avoid. */
  public DistinctNames(List<String> reserved) {
    taken = new HashSet<>(reserved);
  }

  /** Returns the wanted name, or else the first that is free of name_2, name_3 and so on. */
  public String claim(String wanted) {
    String name = wanted;
    while (!taken.add(name)) {
      int suffix = lastSuffix.getOrDefault(wanted, 1) + 1;
      lastSuffix.put(wanted, suffix);
      name = wanted + "_" + suffix;
    }
    return name;
  }

  /** Mends each name; one that needs no mending is never changed. */
  public static String[] mend(List<String> names, UnaryOperator<String> mender) {
    DistinctNames distinct = new DistinctNames(names);
    String[] mended = names.toArray(new String[0]);
    for (int i = 0; i < mended.length; i++) {
      String wanted = mender.apply(mended[i]);
      mended[i] = wanted.equals(mended[i]) ? wanted : distinct.claim(wanted);
    }
    return mended;
  }

  /** Replaces what would not read back as part of a word. */
  public static String withoutBlanks(String name) {
    return printable(name).replace(' ', '_');
  }

  /** Returns a problem's name as it can stand at the end of a line. */
  public static String title(String name) {
    return printable(name).trim();
  }

  private static String printable(String name) {
    StringBuilder mended = new StringBuilder();
    for (int at = 0; at < name.length(); at += Character.charCount(name.codePointAt(at))) {
      int c = name.codePointAt(at);
      boolean broken = c == 0xFFFD || Character.getType(c) == Character.SURROGATE;
      mended.appendCodePoint(broken || Character.isISOControl(c) || !Typography.keeps(c) ? '_' : c);
    }
    return mended.toString();
  }
}
