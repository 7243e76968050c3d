package io.qpivot.spark;

import java.io.Closeable;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/**
 * The rows that the driver reads, on their way to the tasks. They wait in files beside the output,
 * which every executor can reach, so that the driver holds few and a lost task can read its own
 * again.
 */
final class StagedRequests implements Closeable {
  private static final int ROWS_PER_FILE = 500;

  private final JavaSparkContext context;
  private final Path folder;
  private final List<Path> files = new ArrayList<>();
  private final List<Request> waiting = new ArrayList<>();

  StagedRequests(JavaSparkContext context, Path output) {
    this.context = context;
    folder = new Path(output.getParent(), "_accounts-" + UUID.randomUUID());
  }

  void add(Request request) throws IOException {
    waiting.add(request);
    if (waiting.size() == ROWS_PER_FILE) {
      flush();
    }
  }

  private void flush() throws IOException {
    Path file = new Path(folder, "part-" + files.size());
    try (var bytes = file.getFileSystem(context.hadoopConfiguration()).create(file);
        var out = new ObjectOutputStream(bytes)) {
      out.writeObject(waiting.toArray(Request[]::new));
    }
    files.add(file);
    waiting.clear();
  }

  /**
   * Returns all that were added, with a partition for each file. They last until this is closed.
   */
  JavaRDD<Request> all() throws IOException {
    if (!waiting.isEmpty() || files.isEmpty()) {
      flush();
    }
    var hadoop = context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
    return context
        .parallelize(files.stream().map(Path::toUri).toList(), files.size())
        .flatMap(file -> read(new Path(file), hadoop.value().value()));
  }

  private static Iterator<Request> read(Path file, Configuration hadoop)
      throws IOException, ClassNotFoundException {
    try (var bytes = file.getFileSystem(hadoop).open(file);
        var in = new ObjectInputStream(bytes)) {
      return Arrays.asList((Request[]) in.readObject()).iterator();
    }
  }

  @Override
  public void close() throws IOException {
    folder.getFileSystem(context.hadoopConfiguration()).delete(folder, true);
  }
}
