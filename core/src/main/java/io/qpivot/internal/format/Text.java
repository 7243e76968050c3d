package io.qpivot.internal.format;

import java.nio.charset.StandardCharsets;

/** Operations on a span of bytes that do not depend on the locale. */
public final class Text {
  private static final int LONGEST_QUOTE = 80;

  private Text() {}

  /** Whether a byte is a space or a control character. */
  public static boolean isBlank(byte b) {
    return (b & 0xFF) <= ' ';
  }

  public static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }

  public static int skipBlanks(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && isBlank(bytes[at])) {
      at++;
    }
    return at;
  }

  /** Whether the span spells a lower-case ASCII word, in any letter case. */
  public static boolean spells(byte[] bytes, int from, int to, String word) {
    if (to - from != word.length()) {
      return false;
    }
    for (int at = from; at < to; at++) {
      int b = bytes[at];
      if ((b >= 'A' && b <= 'Z' ? b + ('a' - 'A') : b) != word.charAt(at - from)) {
        return false;
      }
    }
    return true;
  }

  /** Decodes UTF-8, or else Latin-1, which keeps different names different. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    return text.indexOf('\uFFFD') < 0
        ? text
        : new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
  }

  public static String quote(byte[] bytes, int from, int to) {
    return quote(decode(bytes, from, Math.min(to, from + 4 * LONGEST_QUOTE)));
  }

  /** Quotes a file's text for a message: short, and with nothing that a terminal would obey. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    for (int i = 0; i < Math.min(text.length(), LONGEST_QUOTE); i++) {
      quoted.append(Character.isISOControl(text.charAt(i)) ? '?' : text.charAt(i));
    }
    return quoted.append(text.length() > LONGEST_QUOTE ? "...'" : "'").toString();
  }
}
