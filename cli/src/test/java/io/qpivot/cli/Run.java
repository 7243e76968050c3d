package io.qpivot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.qpivot.cli.common.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** What one command printed and returned. */
public record Run(int code, String out, String err) {
  /** Runs a command in this process. */
  public static Run of(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int code = Main.run(new Console(out, err, false), words);
    return new Run(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** A file in the project's examples. */
  public static Path example(String name) {
    return Path.of("..", "examples", name);
  }

  public JsonNode json() throws IOException {
    assertThat(out).as(err).isNotEmpty();
    return new ObjectMapper().readTree(out);
  }

  /** Checks for a clean refusal that mentions these words. */
  public void assertRefused(String... words) {
    assertThat(code).as(out).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
  }
}
