package io.qpivot.tables.internal.market;

import io.qpivot.internal.support.Spellings;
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
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags and files that define groups and exposures, and limit them. */
final class GroupOptions {
  private record Spelt(String name, Path file, long line) {}

  private static final Pattern LIMIT = Pattern.compile("(.+?) *(<=|>=|=) *([^<>=]+)");

  private static final String WHAT = "a group of --groups or a column of --exposures";

  @Option(
      names = "--groups",
      paramLabel = "FILE",
      description = "Each asset's group, with a column for each grouping; repeatable.")
  private final List<Path> groupFiles = new ArrayList<>();

  @Option(
      names = "--exposures",
      paramLabel = "FILE",
      description = "Each asset's coefficient, with a column for each exposure; repeatable.")
  private final List<Path> exposureFiles = new ArrayList<>();

  @Option(
      names = "--limits",
      paramLabel = "FILE",
      description = "Limits on groups and exposures: name, min, max; repeatable.")
  private final List<Path> limitFiles = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "LIMIT",
      description =
          "One such limit, as in 'Tech<=0.1', 'beta>=0.8' or, against a benchmark, 'active:Tech<=2%%'; repeatable.")
  private final List<String> limitFlags = new ArrayList<>();

  /** By grouping and then by asset, its group's name. */
  final Map<String, Map<String, String>> groupings = new LinkedHashMap<>();

  void addTo(
      Mandate.Builder mandate,
      CsvOptions csv,
      List<String> assets,
      boolean everyGroup,
      Map<String, Double> penalties)
      throws IOException {
    readGroupings(csv, assets);
    Map<String, List<String>> groups = groups();
    Map<String, Map<String, Double>> exposures = exposures(csv, assets, groups.keySet());
    Set<String> names = new LinkedHashSet<>(groups.keySet());
    names.addAll(exposures.keySet());
    Set<String> limitable = new LinkedHashSet<>(names);
    Stream.concat(names.stream(), assets.stream())
        .forEach(name -> limitable.add(Mandate.ACTIVE + name));
    Ranges limits = new Ranges();
    for (Path file : limitFiles) {
      limits.add(NamedRows.among(csv.numbers(file), limitable, WHAT), groups::containsKey);
    }
    limitFlags.forEach(flag -> addLimit(flag, limitable, groups.keySet(), limits, csv.notes()));
    if (limits.names.isEmpty() && !names.isEmpty() && !everyGroup) {
      csv.notes().add("no group or exposure has a limit; give --limits or --limit");
    }
    groupings.forEach(
        (grouping, members) ->
            noteAbsent(
                assets,
                members.keySet(),
                "no group under " + Sheet.quote(grouping) + ", and so outside its limits",
                csv));
    exposures.forEach(
        (name, values) ->
            noteAbsent(
                assets,
                values.keySet(),
                "no exposure to " + Sheet.quote(name) + ", which counts as 0",
                csv));
    Set<String> defined = new LinkedHashSet<>(everyGroup ? names : List.of());
    for (String name : limits.names) {
      String subject = names.contains(name) ? name : name.substring(Mandate.ACTIVE.length());
      defined.add(subject);
      if (!names.contains(name)) {
        mandate.activeLimit(subject, limits.leastOf(name), limits.mostOf(name));
      }
    }
    soften(
        mandate,
        penalties,
        Stream.of(limitable, assets).flatMap(Collection::stream).toList(),
        defined);
    defined.retainAll(names);
    for (String name : defined) {
      if (groups.containsKey(name)) {
        mandate.group(name, groups.get(name), limits.leastOf(name), limits.mostOf(name));
      } else {
        Map<String, Double> coefficients = exposures.getOrDefault(name, Map.of());
        coefficients.values().removeIf(coefficient -> coefficient == 0);
        mandate.exposure(name, coefficients, limits.leastOf(name), limits.mostOf(name));
      }
    }
  }

  /** A soft name is defined even without a limit, and an unknown one is the library's to refuse. */
  private static void soften(
      Mandate.Builder mandate,
      Map<String, Double> penalties,
      List<String> known,
      Set<String> defined) {
    Spellings spellings = new Spellings(penalties.isEmpty() ? List.of() : known);
    penalties.forEach(
        (typed, penalty) -> {
          String name = spellings.resolve(typed);
          mandate.soft(name, penalty);
          defined.add(name.replaceFirst("^" + Mandate.ACTIVE, ""));
        });
  }

  private static void noteAbsent(
      List<String> assets, Set<String> present, String what, CsvOptions csv) {
    List<String> absent = assets.stream().filter(asset -> !present.contains(asset)).toList();
    if (!absent.isEmpty()) {
      csv.notes().add(Spellings.list(absent) + ": " + what);
    }
  }

  private void readGroupings(CsvOptions csv, List<String> assets) throws IOException {
    groupings.clear();
    Map<String, Map<String, Spelt>> spellings = new HashMap<>();
    for (Path file : groupFiles) {
      NamedRows table = NamedRows.among(csv.text(file), assets, "an asset");
      for (int column : table.sheet().columnsFrom(1)) {
        String grouping = table.sheet().heading(column);
        requireOneSpelling(
            table.sheet(), column, spellings.computeIfAbsent(grouping, name -> new HashMap<>()));
        Map<String, String> own = new LinkedHashMap<>();
        table.names().forEach(asset -> own.put(asset, table.row(asset).cell(column)));
        own.values().removeIf(String::isEmpty);
        table.mergeInto(
            groupings.computeIfAbsent(grouping, name -> new LinkedHashMap<>()), own, column);
      }
    }
  }

  private Map<String, Map<String, Double>> exposures(
      CsvOptions csv, List<String> assets, Set<String> groups) throws IOException {
    Map<String, Map<String, Double>> exposures = new LinkedHashMap<>();
    for (Path file : exposureFiles) {
      NamedRows table = NamedRows.among(csv.numbers(file), assets, "an asset");
      for (int column : table.sheet().columnsFrom(1)) {
        String name = table.sheet().heading(column);
        if (groups.contains(name)) {
          throw table
              .sheet()
              .error(table.sheet().header(), Sheet.quote(name) + " is also the name of a group");
        }
        table.mergeInto(
            exposures.computeIfAbsent(name, unused -> new LinkedHashMap<>()),
            table.given(column),
            column);
      }
    }
    return exposures;
  }

  /** A name that several groupings use gets its grouping in front, as in region:Other. */
  private Map<String, List<String>> groups() {
    Map<String, Map<String, List<String>>> byName = new LinkedHashMap<>();
    groupings.forEach(
        (grouping, members) ->
            members.forEach(
                (asset, group) ->
                    byName
                        .computeIfAbsent(group, name -> new LinkedHashMap<>())
                        .computeIfAbsent(grouping, unused -> new ArrayList<>())
                        .add(asset)));
    Map<String, List<String>> groups = new LinkedHashMap<>();
    byName.forEach(
        (name, uses) ->
            uses.forEach(
                (grouping, members) ->
                    groups.put(uses.size() == 1 ? name : grouping + ":" + name, members)));
    return groups;
  }

  /** An asset under "energy" would escape the limit on "Energy". */
  private static void requireOneSpelling(Sheet sheet, int column, Map<String, Spelt> firstUses) {
    for (Line row : sheet.rows()) {
      String name = row.cell(column);
      String key =
          Normalizer.normalize(name, Normalizer.Form.NFKC)
              .toLowerCase(Locale.ROOT)
              .replaceAll("[ _]|\\.$", "");
      Spelt first =
          firstUses.computeIfAbsent(key, unused -> new Spelt(name, sheet.file(), row.number()));
      if (!key.isEmpty() && !first.name.equals(name)) {
        throw sheet.error(
            row,
            Sheet.quote(name)
                + " looks like "
                + Sheet.quote(first.name)
                + " on line "
                + first.line
                + (first.file.equals(sheet.file()) ? "" : " of " + first.file)
                + "; spell them alike if they are one group, or else rename one");
      }
    }
  }

  private static void addLimit(
      String flag, Set<String> names, Set<String> groups, Ranges limits, List<String> notes) {
    Matcher parts = LIMIT.matcher(flag.strip());
    if (!parts.matches()) {
      throw new BadInput("--limit '" + flag + "' must look like 'Tech<=0.1', with <=, >= or =");
    }
    String name = new Spellings(names).resolve(parts.group(1));
    if (!names.contains(name)) {
      throw new BadInput("--limit: " + NamedRows.unknown(parts.group(1), names, WHAT));
    }
    try {
      double value = new Fraction().convert(parts.group(3));
      limits.add(
          name,
          parts.group(2).equals("<=") ? Double.NaN : value,
          parts.group(2).equals(">=") ? Double.NaN : value);
      if (groups.contains(name)
          && Math.abs(value) >= 2
          && Math.abs(value) <= 100
          && !flag.contains("%")) {
        notes.add("--limit '" + flag + "' is several times the wealth; for percent, add a % sign");
      }
    } catch (TypeConversionException notANumber) {
      throw new BadInput("--limit: " + notANumber.getMessage());
    }
  }
}
