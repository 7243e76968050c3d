package io.qpivot.tables.internal.csv;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The heading of a history's column: an asset, a field such as Close or Volume, or both.
 *
 * @param asset empty if it names none
 * @param field empty if it names none
 */
public record Heading(String asset, String field) {
  /** What a history is to hold, with the fields that can serve, best first. */
  public enum Quantity {
    PRICES(
        "adj(usted)?(close|price|prc)?(price)?|close(adj|adjusted)|tot(al)?returnindex.*",
        "(px)?(close|last)(last|price)?|closing(price)?|schluss(kurs)?|prc(cd)?",
        "prices?|kurs"),
    RETURNS("(total|daily|weekly|monthly|simple)?ret(urn)?s?|pctchange"),
    FORECASTS("mean|mu|alpha|forecasts?|(expected|forecast)?ret(urn)?s?");

    private final List<Pattern> fields;

    Quantity(String... fields) {
      this.fields = Stream.of(fields).map(Pattern::compile).toList();
    }

    /** The better a field serves, the higher; 0 if it does not. */
    public int rank(String field) {
      String key = key(field);
      return IntStream.range(0, fields.size())
          .filter(k -> fields.get(k).matcher(key).matches())
          .map(k -> fields.size() - k)
          .findFirst()
          .orElse(0);
    }
  }

  private static final Pattern NOISE =
      Pattern.compile("^[0-9]\\. |(?<=.)\\(.*\\)|[ _](pct|bps)$|[^\\p{L}0-9]");
  private static final Pattern OTHER_FIELD =
      Pattern.compile(
          "(adj|px)?(open|high|low|vol(ume)?|bid|ask|mid)(price)?|dividends?|(stock)?splits?|capitalgains|vwap|openint|change|trades|turnover|eröffnung|hoch|tief|volumen");
  private static final Pattern DATE =
      Pattern.compile("(trade|trading|data|price|asof)?dat(e|um)s?(time)?|time(stamp)?|day|asof");
  private static final Pattern CORNER =
      Pattern.compile("|prices?|attributes?|fields?|(ticker|symbol|asset)s|period|week|month");
  private static final Pattern PAIR = Pattern.compile("\\('(.*)', '(.*)'\\)");

  /** The headings of a column that names assets, the surest first. */
  private static final List<String> TICKERS =
      List.of(
          "ticker",
          "symbol",
          "tic",
          "asset",
          "assetid",
          "security",
          "instrument",
          "stock",
          "ric",
          "isin",
          "cusip",
          "sedol",
          "permno",
          "code",
          "id",
          "name",
          "variable",
          "level1",
          "indexlevel1");

  private static String key(String heading) {
    return NOISE.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  static String pair(String field, String asset) {
    return "('" + field + "', '" + asset + "')";
  }

  /** Splits a pair, or a name such as AAA_Close, Close AAA or AAA.Adjusted. */
  public static Heading of(String text) {
    Matcher pair = PAIR.matcher(text);
    if (pair.matches()) {
      return either(pair.group(1), pair.group(2));
    }
    if (isField(text)) {
      return new Heading("", text);
    }
    int[] cuts =
        IntStream.range(1, Math.min(text.length(), 100) - 1)
            .filter(k -> " _.:|".indexOf(text.charAt(k)) >= 0)
            .toArray();
    for (int k = 0; k < cuts.length; k++) {
      int back = cuts[cuts.length - 1 - k];
      int cut =
          isField(text.substring(cuts[k] + 1))
              ? cuts[k]
              : isField(text.substring(0, back)) ? back : -1;
      if (cut > 0) {
        return either(text.substring(0, cut).strip(), text.substring(cut + 1).strip());
      }
    }
    return new Heading(text, "");
  }

  /**
   * The last is the asset, unless it is more like a field. LOW in capitals is less so than Close.
   */
  private static Heading either(String first, String last) {
    return likeness(last) > likeness(first) ? new Heading(first, last) : new Heading(last, first);
  }

  private static int likeness(String text) {
    return !isField(text)
        ? 0
        : (text.equals(text.toUpperCase(Locale.ROOT)) ? 1 : 3) + (isUsable(text) ? 1 : 0);
  }

  public static boolean isPair(String text) {
    return PAIR.matcher(text).matches();
  }

  static boolean isUsable(String text) {
    return Quantity.PRICES.rank(text) + Quantity.RETURNS.rank(text) > 0;
  }

  static boolean isField(String text) {
    return isUsable(text) || OTHER_FIELD.matcher(key(text)).matches();
  }

  public static boolean isDate(String text) {
    return DATE.matcher(key(text.replaceFirst("^\\('(.*)', ''\\)$", "$1"))).matches();
  }

  static boolean isTicker(String text) {
    return tickerRank(text) > 0;
  }

  /** The surer a heading is to stand over the assets' names, the higher; 0 for none. */
  public static int tickerRank(String text) {
    int at = TICKERS.indexOf(key(text));
    return at < 0 ? 0 : TICKERS.size() - at;
  }

  /** Whether a cell may stand before a header line's names. */
  static boolean isCorner(String text) {
    return isDate(text) || isTicker(text) || CORNER.matcher(key(text)).matches();
  }
}
