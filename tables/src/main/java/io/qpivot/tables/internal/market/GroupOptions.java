package io.qpivot.tables.internal.market;

import io.qpivot.portfolio.Mandate;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.csv.Line;
import io.qpivot.tables.internal.csv.NamedRows;
import io.qpivot.tables.internal.csv.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags and files that define groups and exposures, and limit them. */
final class GroupOptions {
  private static final Pattern LIMIT = Pattern.compile("(.+?) *(<=|>=|=) *([^<>=]+)");
  private static final double[] OPEN = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
  private static final String WHAT = "a group of --groups or a column of --exposures";

  @Option(
      names = "--groups",
      paramLabel = "FILE",
      description = "Each asset's group, with a column for each grouping.")
  private @Nullable Path groupFile;

  @Option(
      names = "--exposures",
      paramLabel = "FILE",
      description = "Each asset's coefficient, with a column for each exposure.")
  private @Nullable Path exposureFile;

  @Option(
      names = "--limits",
      paramLabel = "FILE",
      description = "Limits on groups and exposures: name, min, max.")
  private @Nullable Path limitFile;

  @Option(
      names = "--limit",
      paramLabel = "LIMIT",
      description = "One such limit, as in 'Tech<=0.1' or 'beta>=0.8'; repeatable.")
  private final List<String> limitFlags = new ArrayList<>();

  void addTo(Mandate.Builder mandate, CsvOptions csv, List<String> assets, boolean everyGroup)
      throws IOException {
    Map<String, List<String>> groups =
        groupFile == null
            ? Map.of()
            : groups(NamedRows.among(csv.text(groupFile), assets, "an asset"));
    Map<String, Map<String, Double>> exposures = new LinkedHashMap<>();
    Set<String> names = new LinkedHashSet<>(groups.keySet());
    if (exposureFile != null) {
      NamedRows table = NamedRows.among(csv.numbers(exposureFile), assets, "an asset");
      for (int column : table.sheet().columnsFrom(1)) {
        String name = table.sheet().heading(column);
        if (!names.add(name)) {
          throw table
              .sheet()
              .error(table.sheet().header(), Sheet.quote(name) + " is also the name of a group");
        }
        exposures.put(name, table.given(column));
      }
    }
    Map<String, double[]> limits = new LinkedHashMap<>();
    if (limitFile != null) {
      limits.putAll(
          Ranges.read(
              NamedRows.among(csv.numbers(limitFile), names, WHAT),
              OPEN[0],
              OPEN[1],
              groups::containsKey));
    }
    limitFlags.forEach(flag -> addLimit(flag, names, limits));
    if (limits.isEmpty() && !names.isEmpty() && !everyGroup) {
      csv.notes().add("no group or exposure has a limit; give --limits or --limit");
    }
    for (String name : everyGroup ? names : limits.keySet()) {
      double[] range = limits.getOrDefault(name, OPEN);
      if (groups.containsKey(name)) {
        mandate.group(name, groups.get(name), range[0], range[1]);
      } else {
        mandate.exposure(name, exposures.getOrDefault(name, Map.of()), range[0], range[1]);
      }
    }
  }

  /** A name that several groupings use gets its grouping in front, as in region:Other. */
  private static Map<String, List<String>> groups(NamedRows table) {
    Map<String, Map<String, List<String>>> byName = new LinkedHashMap<>();
    for (int column : table.sheet().columnsFrom(1)) {
      requireOneSpelling(table.sheet(), column);
      for (String asset : table.names()) {
        byName
            .computeIfAbsent(table.row(asset).cell(column), name -> new LinkedHashMap<>())
            .computeIfAbsent(table.sheet().heading(column), grouping -> new ArrayList<>())
            .add(asset);
      }
    }
    byName.remove("");
    Map<String, List<String>> groups = new LinkedHashMap<>();
    byName.forEach(
        (name, uses) ->
            uses.forEach(
                (grouping, members) ->
                    groups.put(uses.size() == 1 ? name : grouping + ":" + name, members)));
    return groups;
  }

  /** An asset under "energy" would escape the limit on "Energy". */
  private static void requireOneSpelling(Sheet sheet, int column) {
    Map<String, Line> firstUses = new HashMap<>();
    for (Line row : sheet.rows()) {
      String name = row.cell(column);
      String key =
          Normalizer.normalize(name, Normalizer.Form.NFKC)
              .toLowerCase(Locale.ROOT)
              .replaceAll("[ _]|\\.$", "");
      Line first = firstUses.computeIfAbsent(key, unused -> row);
      if (!key.isEmpty() && !first.cell(column).equals(name)) {
        throw sheet.error(
            row,
            Sheet.quote(name)
                + " looks like "
                + Sheet.quote(first.cell(column))
                + " on line "
                + first.number()
                + "; spell them alike if they are one group, or else rename one");
      }
    }
  }

  private static void addLimit(String flag, Set<String> names, Map<String, double[]> limits) {
    Matcher parts = LIMIT.matcher(flag.strip());
    if (!parts.matches()) {
      throw new BadInput("--limit '" + flag + "' must look like 'Tech<=0.1', with <=, >= or =");
    }
    if (!names.contains(parts.group(1))) {
      throw new BadInput("--limit: " + NamedRows.unknown(parts.group(1), names, WHAT));
    }
    try {
      double value = new Fraction().convert(parts.group(3));
      double[] range = limits.computeIfAbsent(parts.group(1), name -> OPEN.clone());
      range[0] = parts.group(2).equals("<=") ? range[0] : value;
      range[1] = parts.group(2).equals(">=") ? range[1] : value;
    } catch (TypeConversionException notANumber) {
      throw new BadInput("--limit: " + notANumber.getMessage());
    }
  }
}
