package io.qpivot.tables.internal.common;

import java.util.regex.Pattern;

/** The leading apostrophe that keeps a spreadsheet from running a name or converting it. */
public final class SpreadsheetText {
  private static final String MONTH =
      "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
          + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";

  /** Such as 0700, 1E5, 1.10, 3-4, MAR1 and TRUE. A short whole number comes back as it was. */
  private static final Pattern CONVERTED =
      Pattern.compile(
          "(?![1-9][0-9]{0,10}$|0$)[($.]?[0-9][-0-9.,/:% )]*|[0-9.]+e[-+]?[0-9]+|true|false|"
              + (MONTH + "[-/ ]?[0-9][-0-9,/ ]*|[0-9]+[-/ ]?" + MONTH + "[-0-9/ ]*"),
          Pattern.CASE_INSENSITIVE);

  private SpreadsheetText() {}

  /** Returns the text as it should be written to a cell. */
  public static String guarded(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  /** Returns the text that a cell stands for. */
  public static String unguarded(String cell) {
    boolean guarded =
        cell.length() > 1
            && cell.charAt(0) == '\''
            && (Character.isDigit(cell.charAt(1)) || needsGuard(cell.substring(1)));
    return guarded ? cell.substring(1) : cell;
  }

  /** Whether a spreadsheet would run the text. */
  public static boolean isFormula(String text) {
    String start = text.stripLeading();
    return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
  }

  private static boolean needsGuard(String text) {
    return isFormula(text) || CONVERTED.matcher(text.strip()).matches();
  }
}
