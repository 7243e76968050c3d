package io.qpivot.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/** Files past a limit, which must be refused in a heap of 256 MiB that never runs out. */
public final class Oversized {
  private final Path folder;
  private final Map<Path, String> causes = new LinkedHashMap<>();

  public Oversized(Path folder) {
    this.folder = folder;
  }

  /** Packs the text once, and repeats that member. */
  public static byte[] gzip(String text, int copies) throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(member)) {
      out.write(text.getBytes(UTF_8));
    }
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    for (int copy = 0; copy < copies; copy++) {
      member.writeTo(whole);
    }
    return whole.toByteArray();
  }

  /** Writes a file, whose refusal must contain this pattern. */
  public void add(String name, byte[] content, String cause) throws IOException {
    causes.put(Files.write(folder.resolve(name), content), cause);
  }

  public void add(String name, String text, String cause) throws IOException {
    add(name, text.getBytes(UTF_8), cause);
  }

  /** Takes a program that prints a line for each file among its arguments. */
  public void assertRefusedBy(Class<?> program) throws IOException, InterruptedException {
    List<String> options = List.of("-Xmx256m", "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError");
    Object[] files = causes.keySet().toArray();
    String output = ChildJvm.run(ChildJvm.command(options, program.getName(), files)).output();
    List<String> lines = output.lines().toList();
    assertThat(lines).hasSize(files.length);
    for (int k = 0; k < files.length; k++) {
      assertThat(lines.get(k)).contains(files[k] + ":").containsPattern(causes.get(files[k]));
    }
  }
}
