package io.qpivot.tables.internal.csv;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads numbers as people and spreadsheets write them, with one decimal mark for a whole file. */
public final class Numerals {
  public static final Numerals POINT = new Numerals('.', ',');
  static final Numerals COMMA = new Numerals(',', '.');

  private static final Set<String> MISSING =
      Set.of(
          "",
          "na",
          "n/a",
          "n.a.",
          "#n/a",
          "#n/a n/a",
          "#na",
          "#nv",
          "<na>",
          "nan",
          "null",
          "none",
          "nil",
          "nd",
          "\\n",
          "-",
          "--",
          "\u2013",
          "\u2014",
          ".",
          "?",
          "#value!",
          "#div/0!",
          "#ref!",
          "#num!");
  private static final Pattern ORNAMENTS =
      Pattern.compile("[\\p{Sc}%()]|^(?:USD|EUR|GBP|CHF|JPY)|(?:USD|EUR|GBP|CHF|JPY)$");

  private final char mark;
  private final Pattern grouped;

  private Numerals(char mark, char separator) {
    this.mark = mark;
    grouped =
        Pattern.compile(
            "[-+]?[1-9][0-9]{0,2}(?:[ '\u2019"
                + separator
                + "][0-9]{2,3})*+(?<=[0-9]{3})(?:["
                + mark
                + "][0-9]*)?");
  }

  /** Whether a cell is one of the usual ways to say that there is no value. */
  static boolean isMissing(String cell) {
    return cell.isEmpty()
        || (cell.length() <= 8
            && !isDigit(cell.charAt(cell.length() - 1))
            && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
  }

  /** Whether a cell is a number with either decimal mark. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
  }

  /** Returns the value, a hundredth of it after a percent sign, or NaN if the cell has none. */
  public double parse(String cell) {
    // Most cells of a wide table of holdings or loadings.
    if (cell.equals("0") || (mark == '.' && cell.equals("0.0"))) {
      return 0;
    }
    return isPlain(cell)
        ? NumberInput.parseDouble(cell.replace(mark, '.'), true)
        : parseOrnate(narrowed(cell));
  }

  /** Writes ASCII for the full-width digits and signs that East Asian keyboards type. */
  private static String narrowed(String cell) {
    char[] letters = cell.toCharArray();
    for (int k = 0; k < letters.length; k++) {
      if (letters[k] >= '\uFF01' && letters[k] <= '\uFF5E') {
        letters[k] = (char) (letters[k] - '\uFF01' + '!');
      }
    }
    return new String(letters);
  }

  private double parseOrnate(String cell) {
    String text = bare(cell);
    if (grouped.matcher(text).matches()) {
      text = text.replaceAll("[^-+0-9" + mark + "]", "");
    }
    if (text.matches("(?i)[-+]?inf(inity)?")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (!isPlain(text)) {
      return Double.NaN;
    }
    // Moving the exponent gives the very double that the fraction would be read as.
    boolean percent = cell.indexOf('%') >= 0;
    boolean shifts = percent && text.indexOf('e') < 0 && text.indexOf('E') < 0;
    double value = NumberInput.parseDouble(text.replace(mark, '.') + (shifts ? "e-2" : ""), true);
    return percent && !shifts ? value / 100 : value;
  }

  /** The cell without currency and percent signs, and with any minus as a leading hyphen. */
  static String bare(String cell) {
    String text =
        ORNAMENTS
            .matcher(cell)
            .replaceAll("")
            .strip()
            .replace('\u2212', '-')
            .replace('\u2013', '-');
    if (text.endsWith("-") && text.length() > 1) {
      return "-" + text.substring(0, text.length() - 1).strip();
    }
    boolean bracketed = cell.indexOf('(') >= 0 && cell.indexOf(')') > cell.indexOf('(');
    return bracketed ? "-" + text : text.replace("- ", "-");
  }

  private boolean isPlain(String text) {
    int at = skipSign(text, 0);
    int first = at;
    at = skipDigits(text, at);
    boolean fraction = at < text.length() && text.charAt(at) == mark;
    at = fraction ? skipDigits(text, at + 1) : at;
    if (at - first == (fraction ? 1 : 0)) {
      return false;
    }
    if (at < text.length() && Character.toLowerCase(text.charAt(at)) == 'e') {
      int exponent = skipSign(text, at + 1);
      return exponent < text.length() && skipDigits(text, exponent) == text.length();
    }
    return at == text.length();
  }

  private static int skipSign(String text, int at) {
    return at < text.length() && "+-".indexOf(text.charAt(at)) >= 0 ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
