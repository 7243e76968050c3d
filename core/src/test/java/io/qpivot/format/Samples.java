package io.qpivot.format;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.qpivot.model.Problem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads problems from text, and lays them out so that two can be compared bit for bit. */
final class Samples {
  private Samples() {}

  /** Reads a file as the command line does, in the format that its name stands for. */
  static Object readAnyClass(Path file) throws IOException {
    return ProblemFiles.isSemidefinite(file)
        ? ProblemFiles.readSemidefinite(file)
        : ProblemFiles.readForm(file);
  }

  static Problem read(String extension, byte[] bytes) throws IOException {
    Path file = Files.createTempFile("sample", extension);
    try {
      return ProblemFiles.read(Files.write(file, bytes));
    } finally {
      Files.delete(file);
    }
  }

  static Problem read(String extension, String text) throws IOException {
    return read(extension, text.getBytes(StandardCharsets.UTF_8));
  }

  static void assertRefused(String extension, String text, int line, String cause) {
    assertThatExceptionOfType(FormatException.class)
        .isThrownBy(() -> read(extension, text))
        .withMessageContaining(extension + ":" + line + ": ")
        .withMessageContaining(cause);
  }

  static List<String> numbersOf(Problem problem) {
    int n = problem.variableCount();
    List<String> lines = new ArrayList<>(List.of(problem.sense() + " " + problem.constant()));
    for (double[] vector :
        List.of(
            problem.costs(),
            problem.lower(),
            problem.upper(),
            problem.rowLower(),
            problem.rowUpper())) {
      lines.add(Arrays.toString(vector));
    }
    for (int i = 0; i < n + problem.rowCount(); i++) {
      double[] row = new double[n];
      for (int j = 0; j < n; j++) {
        row[j] = 0.0 + (i < n ? problem.hessian().get(i, j) : problem.rows().get(i - n, j));
      }
      lines.add(Arrays.toString(row));
    }
    return lines;
  }
}
