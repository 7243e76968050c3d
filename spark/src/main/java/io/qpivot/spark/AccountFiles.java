package io.qpivot.spark;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.SparkException;
import org.apache.spark.SparkRuntimeException;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The files of accounts that a path names: one, all below a folder, or those that match a glob. */
final class AccountFiles {
  private static final byte[] PARQUET_MAGIC = "PAR1".getBytes(StandardCharsets.US_ASCII);
  private static final String TYPE_PARTITIONS =
      "spark.sql.sources.partitionColumnTypeInference.enabled";

  private final SparkSession session;
  private final String given;
  private final List<Path> parquet = new ArrayList<>();
  private final List<Path> others = new ArrayList<>();

  /** Folders below this one that are named like account=007 are columns. */
  private Path base;

  /** A plain path is looked for on Spark's file system, and then on the driver's. */
  AccountFiles(SparkSession session, String given) throws IOException {
    this.session = session;
    this.given = given;
    base = pathOf(given);
    Configuration hadoop = session.sparkContext().hadoopConfiguration();
    if (!find(base.getFileSystem(hadoop)) && base.toUri().getScheme() == null) {
      find(FileSystem.getLocal(hadoop));
    }
  }

  /** Hadoop would take whatever stands before a colon for a scheme. */
  static Path pathOf(String text) {
    return text.matches("[A-Za-z][\\w+.-]+:/.*") ? new Path(text) : new Path(null, null, text);
  }

  /**
   * Takes paths as they are spelt. The local checksums cannot cope with a colon in a file's name.
   */
  static DataFrameReader literalReader(SparkSession session) {
    return session
        .read()
        .option("__globPaths__", false)
        .option("fs.file.impl", RawLocalFileSystem.class.getName())
        .option("fs.file.impl.disable.cache", true);
  }

  private boolean find(FileSystem checked) throws IOException {
    FileSystem files = checked instanceof LocalFileSystem local ? local.getRaw() : checked;
    Path path = files.makeQualified(pathOf(given));
    FileStatus[] found =
        files.exists(path) ? new FileStatus[] {files.getFileStatus(path)} : matches(files, path);
    if (found == null || found.length == 0) {
      return false;
    }
    base = path;
    while (!files.exists(base) || files.getFileStatus(base).isFile()) {
      base = base.getParent();
    }
    for (FileStatus match : found) {
      if (match.getPath().equals(path) || isData(match)) {
        collect(files, match);
      }
    }
    return true;
  }

  private FileStatus @Nullable [] matches(FileSystem files, Path glob) {
    try {
      return files.globStatus(glob);
    } catch (IOException | IllegalArgumentException noGlob) {
      throw new IllegalArgumentException(
          given + ": no such file, and as a glob: " + causeOf(noGlob), noGlob);
    }
  }

  /** Tools keep checksums, _SUCCESS and locks beside the data. */
  private static boolean isData(FileStatus entry) {
    return !entry.getPath().getName().matches("[.~].*|_[^=]*");
  }

  private void collect(FileSystem files, FileStatus entry) throws IOException {
    Path path = entry.getPath();
    if (entry.isDirectory()) {
      FileStatus[] inside = files.listStatus(path);
      Arrays.sort(inside);
      for (FileStatus child : inside) {
        if (isData(child)) {
          collect(files, child);
        }
      }
    } else {
      (path.getName().endsWith(".parquet") || startsLikeParquet(files, path) ? parquet : others)
          .add(path);
    }
  }

  private static boolean startsLikeParquet(FileSystem files, Path path) throws IOException {
    try (var in = files.open(path)) {
      return Arrays.equals(in.readNBytes(PARQUET_MAGIC.length), PARQUET_MAGIC);
    }
  }

  boolean areParquet() {
    return !parquet.isEmpty();
  }

  /**
   * The tables in other formats. With none, the path itself, which the driver's readers may know.
   */
  List<java.nio.file.Path> onDriver() {
    List<java.nio.file.Path> local = new ArrayList<>();
    for (Path file : others) {
      URI place = file.toUri();
      if (!"file".equals(place.getScheme())
          || file.getParent().toString().indexOf('=', base.toString().length()) >= 0) {
        throw new IllegalArgumentException(
            file + " is not Parquet; other tables must be on the driver, and not in partitions");
      }
      local.add(java.nio.file.Path.of(place.getPath()));
    }
    return local.isEmpty() ? List.of(java.nio.file.Path.of(given)) : local;
  }

  /** Has the columns of every file, and the partitions' values as they are spelt. */
  Dataset<Row> read() {
    if (parquet.isEmpty() || !others.isEmpty()) {
      throw new IllegalArgumentException(
          given
              + (others.isEmpty()
                  ? ": no such file"
                  : ": " + others.get(0).getName() + " is not Parquet"));
    }
    String before = session.conf().get(TYPE_PARTITIONS);
    session.conf().set(TYPE_PARTITIONS, false);
    try {
      return merged();
    } catch (AnalysisException | SparkException | SparkRuntimeException unreadable) {
      throw new IllegalArgumentException(given + ": " + causeOf(unreadable), unreadable);
    } finally {
      session.conf().set(TYPE_PARTITIONS, before);
    }
  }

  /** Declares the exceptions that Scala throws without saying so. */
  private Dataset<Row> merged() throws AnalysisException, SparkException {
    List<String> names = parquet.stream().map(Path::toString).toList();
    // Spark repeats the whole list for each path in it that looks like a glob.
    boolean plain = names.stream().noneMatch(name -> name.matches(".*[\\[\\]{}*?\\\\].*"));
    return (plain ? Stream.of(names) : names.stream().map(List::of))
        .map(
            some ->
                literalReader(session)
                    .option("mergeSchema", true)
                    .option("basePath", base.toString())
                    .parquet(some.toArray(String[]::new)))
        .reduce((some, more) -> some.unionByName(more, true))
        .orElseThrow();
  }

  /** The outer messages of a failed task hold its stack trace. */
  private static String causeOf(Throwable failure) {
    return failure.getCause() != null
        ? causeOf(failure.getCause())
        : String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }
}
