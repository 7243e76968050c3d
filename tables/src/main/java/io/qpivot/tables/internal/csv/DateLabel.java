package io.qpivot.tables.internal.csv;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one row label as a date, in days since 1970 with any time of day as a fraction. */
final class DateLabel {
  private static final Pattern TIME =
      Pattern.compile(
          "(?:[ t,]+(?=\\d\\d?:)|(?<=\\d)t(?=\\d\\d))(\\d{1,2})(?::?(\\d\\d)(?::?(\\d\\d(?:[.,]\\d+)?))?)? ?([ap]m)? ?(?:z|utc|gmt)?(?:([-+])(\\d\\d)(?::?(\\d\\d))?)?(?:\\[.*])?$");
  private static final Pattern ISO_DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern PART = Pattern.compile("\\d{1,13}|\\p{L}+");
  private static final Pattern FILLER =
      Pattern.compile("st|nd|rd|th|of|de|(mon|tue|wed|thu|fri|sat|sun)[a-z]*|[年月日]");

  /** How the months start in English, German, French and Spanish. */
  private static final List<String> MONTHS =
      List.of(
          "jan|ene",
          "feb|fév",
          "mar|mär|mrz",
          "apr|avr|abr",
          "may|mai",
          "jun|juin",
          "jul|juil",
          "aug|aoû|ago",
          "sep",
          "oct|okt",
          "nov",
          "dec|dez|déc|dic");

  private static final long SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30).toEpochDay();

  private DateLabel() {}

  /** Returns NaN if the label is no date. */
  static double parse(String label, boolean dayFirst) {
    String text = label.toLowerCase(Locale.ROOT);
    Matcher time = TIME.matcher(text);
    double fraction = 0;
    if (text.length() > 10 && text.length() < 80 && time.find()) {
      int hour = Integer.parseInt(time.group(1));
      hour = time.group(4) == null ? hour : hour % 12 + (time.group(4).equals("pm") ? 12 : 0);
      double seconds =
          time.group(3) == null ? 0 : Double.parseDouble(time.group(3).replace(',', '.'));
      fraction = ((hour * 60 + minutes(time.group(2))) * 60 + seconds) / 86400.0;
      text = text.substring(0, time.start());
    }
    try {
      return text.startsWith("-") ? Double.NaN : day(parts(text), dayFirst) + fraction;
    } catch (DateTimeException | NumberFormatException notADate) {
      return Double.NaN;
    }
  }

  /** By how many days a label's time is ahead of UTC. */
  static double offset(String label) {
    Matcher time = TIME.matcher(label.toLowerCase(Locale.ROOT));
    if (!time.find() || time.group(5) == null) {
      return 0;
    }
    return (time.group(5).equals("-") ? -1 : 1)
        * (60 * number(time.group(6)) + minutes(time.group(7)))
        / 1440.0;
  }

  /** The ISO label of a time, which is a plain date at midnight. */
  static String spell(LocalDateTime time) {
    return (time.toLocalTime().toNanoOfDay() == 0 ? time.toLocalDate() : time).toString();
  }

  private static int minutes(@Nullable String digits) {
    return digits == null ? 0 : number(digits);
  }

  private static List<String> parts(String text) {
    if (ISO_DAY.matcher(text).matches()) {
      return List.of(text.split("-"));
    }
    List<String> parts = new ArrayList<>();
    for (Matcher part = PART.matcher(text); part.find(); ) {
      if (!FILLER.matcher(part.group()).matches()) {
        parts.add(part.group());
      }
    }
    return parts;
  }

  private static double day(List<String> parts, boolean dayFirst) {
    if (parts.size() == 1) {
      return compact(parts.get(0));
    }
    for (int k = 0; k < parts.size(); k++) {
      if (!Character.isDigit(parts.get(k).charAt(0))) {
        return withWord(parts.remove(k), k, parts);
      }
    }
    if (parts.size() == 2) {
      int year = parts.get(0).length() == 4 ? 0 : 1;
      return parts.get(year).length() == 4
          ? date(parts.get(year), number(parts.get(1 - year)), 1)
          : Double.NaN;
    }
    if (parts.size() != 3) {
      return Double.NaN;
    }
    if (parts.get(0).length() == 4) {
      return date(parts.get(0), number(parts.get(1)), number(parts.get(2)));
    }
    return date(
        parts.get(2), number(parts.get(dayFirst ? 1 : 0)), number(parts.get(dayFirst ? 0 : 1)));
  }

  /** YYYY, YYYYMM, YYYYMMDD, a spreadsheet's day count, or Unix time. */
  private static double compact(String digits) {
    long value = Long.parseLong(digits);
    return switch (digits.length()) {
      case 4 -> date(digits, 1, 1);
      case 5 -> value > 20_000 && value < 60_000 ? SPREADSHEET_EPOCH + value : Double.NaN;
      case 6 -> date(digits.substring(0, 4), (int) value % 100, 1);
      case 8 -> date(digits.substring(0, 4), (int) value / 100 % 100, (int) value % 100);
      case 9, 10 -> value / 86_400.0;
      case 12, 13 -> value / 86_400_000.0;
      default -> Double.NaN;
    };
  }

  /** A month's name, or the Q, M or W before the number of a quarter, month or week. */
  private static double withWord(String word, int position, List<String> numbers) {
    if (numbers.isEmpty() || numbers.size() > 2) {
      return Double.NaN;
    }
    int year = numbers.get(0).length() == 4 ? 0 : numbers.size() - 1;
    int other = numbers.size() == 1 ? 1 : number(numbers.get(1 - year));
    if (word.matches("[qmw]") && numbers.size() == 2 && position < 2) {
      return word.equals("w")
          ? date(numbers.get(year), 1, 1) + 7 * (other - 1)
          : date(numbers.get(year), word.equals("q") ? 3 * other : other, 1);
    }
    for (int month = 0; month < MONTHS.size(); month++) {
      if (word.matches("(" + MONTHS.get(month) + ").*")) {
        return date(numbers.get(year), month + 1, other);
      }
    }
    return Double.NaN;
  }

  private static int number(String digits) {
    return Integer.parseInt(digits);
  }

  private static double date(String yearDigits, int month, int day) {
    int year = number(yearDigits);
    year += yearDigits.length() != 2 ? 0 : year < 50 ? 2000 : 1900;
    return year < 1700 || year > 2200 ? Double.NaN : LocalDate.of(year, month, day).toEpochDay();
  }
}
