package io.qpivot.tables.internal.common;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Settles the flags that take one value and were given several, so that none is dropped in silence.
 */
public final class Repetitions {
  private static final Pattern CAP = Pattern.compile("--(max-.*|gross|turnover)");

  private Repetitions() {}

  /** Of limits the tightest holds, and of other values the last. */
  public static void settle(ParseResult parsed, Consumer<String> notes) {
    for (OptionSpec option : parsed.matchedOptionsSet()) {
      String flag = option.longestName();
      List<Object> values = option.typedValues().stream().distinct().toList();
      String given =
          flag + " is given as " + String.join(" and as ", option.originalStringValues());
      if (option.getValue() instanceof Map<?, ?> entries
          && entries.size() < option.stringValues().size()) {
        notes.accept(given + "; of those with one name, the last counts");
      } else if (!option.isMultiValue() && values.size() > 1) {
        if (flag.equals("--net")) {
          throw new BadInput(given + ", which cannot both hold");
        }
        boolean cap = CAP.matcher(flag).matches();
        boolean limit = (cap || flag.startsWith("--min-")) && values.get(0) instanceof Number;
        if (limit) {
          option.setValue(
              Collections.max(
                  values,
                  Comparator.comparingDouble(
                      value -> (cap ? -1 : 1) * ((Number) value).doubleValue())));
        }
        notes.accept(given + (limit ? "; the tightest holds" : "; the last counts"));
      }
    }
  }
}
