package io.qpivot.format;

import java.util.List;
import java.util.function.UnaryOperator;

/** Changes names to suit a format, and keeps them distinct. */
final class WritableNames {
  private WritableNames() {}

  /** Mends each name; one that needs no mending is never changed. */
  static String[] mend(List<String> names, UnaryOperator<String> mender) {
    DistinctNames distinct = new DistinctNames(names);
    String[] mended = names.toArray(new String[0]);
    for (int i = 0; i < mended.length; i++) {
      String wanted = mender.apply(mended[i]);
      mended[i] = wanted.equals(mended[i]) ? wanted : distinct.claim(wanted);
    }
    return mended;
  }

  /** Replaces what would not read back as part of a word. */
  static String withoutBlanks(String name) {
    return printable(name).replace(' ', '_');
  }

  /** Returns a problem's name as it can stand at the end of a line. */
  static String title(String name) {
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
