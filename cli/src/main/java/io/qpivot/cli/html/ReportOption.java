package io.qpivot.cli.html;

import io.qpivot.cli.common.Content;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that asks for a page. */
public final class ReportOption {
  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write a self-contained HTML page with charts.")
  private @Nullable Path file;

  /** Refuses a file that cannot be written, before the work starts. */
  public void check() {
    if (file != null) {
      Content.requireWritable(file);
    }
  }

  /** Makes and writes the page, if one was asked for. */
  public void save(Supplier<Page> page) throws IOException {
    if (file != null) {
      page.get().save(file);
    }
  }
}
