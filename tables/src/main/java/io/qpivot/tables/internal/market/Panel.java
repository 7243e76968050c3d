package io.qpivot.tables.internal.market;

import io.qpivot.internal.support.Spellings;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.csv.Capacity;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.csv.Heading;
import io.qpivot.tables.internal.csv.Line;
import io.qpivot.tables.internal.csv.Sheet;
import io.qpivot.tables.internal.csv.Timeline;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cells of a file or a folder by date and asset, whatever their layout. */
final class Panel {
  /** Takes the cell of a row and an asset. */
  interface Visitor {
    void visit(int row, int asset, Track track, Line line);
  }

  private static final Pattern TABLE =
      Pattern.compile("(?i)(.+?)(\\.(csv|tsv|txt|xlsx|xlsm|parquet|pq))(\\.gz)?");

  final Path file;
  final List<String> assets;
  final List<String> labels;

  /** Those of the rows, or none without dates. */
  final double[] days;

  private final List<Track> tracks;
  private final Map<String, Integer> slots = new LinkedHashMap<>();

  private Panel(Path file, List<Track> tracks) {
    this.file = file;
    this.tracks = tracks;
    tracks.forEach(track -> slots.putIfAbsent(track.asset(), slots.size()));
    assets = List.copyOf(slots.keySet());
    Timeline first = tracks.get(0).timeline();
    days =
        tracks.stream()
            .map(track -> track.timeline().days())
            .distinct()
            .flatMapToDouble(Arrays::stream)
            .sorted()
            .distinct()
            .toArray();
    String[] spelt = new String[first.isDated() ? days.length : first.rows().size()];
    Capacity.requireTable(file, spelt.length, assets.size());
    BitSet filled = new BitSet();
    forEach(
        (row, asset, track, line) -> {
          if (filled.get(asset * spelt.length + row)) {
            throw track
                .sheet()
                .error(
                    line,
                    "another file also has "
                        + Sheet.quote(track.asset())
                        + " on "
                        + track.label(line));
          }
          filled.set(asset * spelt.length + row);
          spelt[row] = spelt[row] == null ? track.label(line) : spelt[row];
        });
    labels = List.of(spelt);
  }

  static Panel read(CsvOptions csv, Path path, Heading.Quantity wanted, @Nullable Boolean dayFirst)
      throws IOException {
    boolean folder = Files.isDirectory(path);
    List<Track> tracks = new ArrayList<>();
    Path name = path;
    long lines = 0;
    int width = 0;
    for (Path file : folder ? tablesIn(path, csv.notes()) : List.of(path)) {
      Sheet sheet = csv.history(file);
      lines += sheet.rows().size();
      width = Math.max(width, sheet.width());
      Capacity.requireTable(path, lines, width);
      List<Track> found =
          new TrackFinder(sheet, wanted, dayFirst).find(assetOf(sheet.file(), folder), folder);
      if (folder && !found.get(0).timeline().isDated()) {
        throw sheet.error(
            sheet.rows().get(0),
            "the files of a folder are joined by date, but this one has no dates");
      }
      tracks.addAll(found);
      name = folder ? path : sheet.file();
    }
    noteFields(name, tracks, csv.notes());
    return new Panel(name, speltAlike(tracks));
  }

  /** Names that differ only in letter case are one asset, unless two of them share a date. */
  private static List<Track> speltAlike(List<Track> tracks) {
    Map<String, String> names = new HashMap<>();
    for (List<Track> alike :
        tracks.stream()
            .collect(Collectors.groupingBy(track -> Spellings.key(track.asset())))
            .values()) {
      double[] days =
          alike.size() == 1
              ? new double[0]
              : alike.stream()
                  .flatMapToDouble(track -> Arrays.stream(track.timeline().days()))
                  .toArray();
      if (days.length > 0 && Arrays.stream(days).distinct().count() == days.length) {
        Track longest =
            Collections.max(
                alike, Comparator.comparingInt(track -> track.timeline().days().length));
        alike.forEach(track -> names.put(track.asset(), longest.asset()));
      }
    }
    return tracks.stream()
        .map(track -> track.named(names.getOrDefault(track.asset(), track.asset())))
        .toList();
  }

  /** Leaves out what tools keep beside data: hidden files, _SUCCESS and Excel's locks. */
  private static List<Path> tablesIn(Path folder, List<String> notes) throws IOException {
    try (Stream<Path> walk = Files.walk(folder, 3, FileVisitOption.FOLLOW_LINKS)) {
      Map<Boolean, List<Path>> files =
          walk.filter(Files::isRegularFile)
              .filter(file -> !folder.relativize(file).toString().matches("(.*[/\\\\])?[._~].*"))
              .sorted()
              .collect(
                  Collectors.partitioningBy(
                      file ->
                          TABLE.matcher(String.valueOf(file.getFileName())).matches()
                              && folder
                                  .relativize(file)
                                  .toString()
                                  .matches("([^/\\\\]+=[^/\\\\]+[/\\\\])*[^/\\\\]+")));
      List<Path> tables = files.getOrDefault(true, List.of());
      List<String> others =
          files.getOrDefault(false, List.of()).stream()
              .map(file -> folder.relativize(file).toString())
              .toList();
      if (tables.isEmpty()) {
        throw new BadInput(folder + ": the folder has no .csv, .xlsx or .parquet file");
      }
      if (!others.isEmpty()) {
        notes.add(folder + ": skipped " + Spellings.list(others));
      }
      return tables;
    } catch (UncheckedIOException unreadable) {
      throw new IOException(unreadable.getMessage(), unreadable);
    }
  }

  /** A file is named after its asset, or lies in a partition such as ticker=AAA. */
  private static String assetOf(Path file, boolean inFolder) {
    for (Path part : file) {
      String[] partition = part.toString().split("=", 2);
      if (inFolder && partition.length == 2 && Heading.tickerRank(partition[0]) > 0) {
        return URLDecoder.decode(partition[1].replace("+", "%2B"), StandardCharsets.UTF_8);
      }
    }
    Matcher name = TABLE.matcher(String.valueOf(file.getFileName()));
    return name.matches() || name.lookingAt() ? name.group(1) : String.valueOf(file.getFileName());
  }

  private static void noteFields(Path file, List<Track> tracks, List<String> notes) {
    Map<String, Set<String>> byField = new LinkedHashMap<>();
    tracks.stream()
        .filter(track -> !track.field().isEmpty())
        .forEach(
            track ->
                byField
                    .computeIfAbsent(track.field(), field -> new LinkedHashSet<>())
                    .add(track.asset()));
    byField.forEach(
        (field, assets) ->
            notes.add(file + ": took " + Sheet.quote(field) + " for " + Spellings.list(assets)));
  }

  void forEach(Visitor visitor) {
    for (Track track : tracks) {
      Timeline own = track.timeline();
      int asset = slots.getOrDefault(track.asset(), 0);
      for (int t = 0, row = 0; t < own.rows().size(); t++, row++) {
        while (own.isDated() && days[row] < own.days()[t]) {
          row++;
        }
        visitor.visit(row, asset, track, own.rows().get(t));
      }
    }
  }

  /** A fault of the whole, which is placed on its first row. */
  BadInput error(String cause) {
    Track first = tracks.get(0);
    return first.sheet().error(first.timeline().rows().get(0), cause);
  }
}
