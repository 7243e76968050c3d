package io.qpivot.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a class in a JVM of its own, on the tests' class path, for what needs other JVM options. */
public final class ChildJvm {
  private ChildJvm() {}

  /** The exit code, and both streams together. */
  public record Outcome(int code, String output) {}

  /** Returns the command, not yet started. */
  public static ProcessBuilder command(List<String> options, String main, Object... arguments) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(options);
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), main));
    for (Object argument : arguments) {
      words.add(argument.toString());
    }
    return new ProcessBuilder(words);
  }

  /** Runs a command to its end, or until a test's timeout interrupts the wait. */
  public static Outcome run(ProcessBuilder command) throws IOException, InterruptedException {
    Path log = Files.createTempFile("child", ".log");
    Process child = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      int code = child.waitFor();
      return new Outcome(code, new String(Files.readAllBytes(log), UTF_8));
    } finally {
      child.destroyForcibly().waitFor();
      Files.delete(log);
    }
  }
}
