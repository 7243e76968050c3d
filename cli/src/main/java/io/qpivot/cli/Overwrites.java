package io.qpivot.cli;

import io.qpivot.tables.internal.common.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Keeps an answer from replacing another file that the same command reads or writes. */
final class Overwrites {
  private static final List<String> WRITING_FLAGS = List.of("--output", "--report");

  private Overwrites() {}

  /** Throws {@link BadInput} if a file to write is named twice, under any spelling. */
  static void refuse(ParseResult command) throws IOException {
    for (String flag : WRITING_FLAGS) {
      OptionSpec output = command.matchedOption(flag);
      if (output != null && output.getValue() instanceof Path written) {
        for (ArgSpec other : command.matchedArgs()) {
          if (other != output && names(other.getValue(), written)) {
            String role = other instanceof OptionSpec option ? option.longestName() : "input";
            throw new BadInput(flag + " " + written + " would overwrite the " + role + " file");
          }
        }
      }
    }
  }

  private static boolean names(@Nullable Object value, Path written) throws IOException {
    for (Object one :
        value instanceof List<?> several ? several : Collections.singletonList(value)) {
      if (one instanceof Path file && same(written, file)) {
        return true;
      }
    }
    return false;
  }

  /** Writing to a device or a pipe replaces nothing. */
  private static boolean same(Path written, Path other) throws IOException {
    if (Files.exists(written)) {
      return Files.isRegularFile(written)
          && Files.exists(other)
          && Files.isSameFile(written, other);
    }
    return written.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }
}
