package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.qpivot.format.FormatException;
import io.qpivot.format.ProblemFiles;
import io.qpivot.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Published answers, from the folders under QPIVOT_DATA, each with its reference.csv. */
@EnabledIfEnvironmentVariable(named = "QPIVOT_DATA", matches = ".+")
class PublicSetsTest {
  private static Stream<DynamicTest> solving(String set, int largest, Method method)
      throws IOException {
    Path folder = Path.of(System.getenv("QPIVOT_DATA"), set);
    List<String> lines = Files.readAllLines(folder.resolve("reference.csv"));
    return lines.stream()
        .skip(1)
        .map(line -> fields(lines.get(0), line))
        .filter(row -> Integer.parseInt(row.getOrDefault("size", "0")) <= largest)
        .filter(row -> !row.containsKey("local"))
        .map(row -> dynamicTest(row.get("file"), () -> check(folder, row, method)));
  }

  private static Map<String, String> fields(String header, String line) {
    Map<String, String> fields = new HashMap<>();
    String[] values = line.split(",");
    for (int k = 0; k < values.length && k < header.split(",").length; k++) {
      if (!values[k].isEmpty()) {
        fields.put(header.split(",")[k], values[k]);
      }
    }
    return fields;
  }

  private static void check(Path folder, Map<String, String> row, Method method)
      throws IOException {
    Path file = folder.resolve(row.get("file"));
    String expected = row.get("expected");
    if (expected.equals("refused")) {
      assertThatExceptionOfType(FormatException.class).isThrownBy(() -> ProblemFiles.read(file));
      return;
    }
    try (Solver solver = new Solver(Settings.defaults().withMethod(method))) {
      Solution solution = solver.solve(ProblemFiles.read(file));
      if (expected.matches("[a-z]+")) {
        assertThat(solution.status().name()).isEqualToIgnoringCase(expected);
      } else {
        double objective = Double.parseDouble(expected);
        double share = Double.parseDouble(row.getOrDefault("tolerance", "1e-6"));
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective())
            .isCloseTo(objective, within(share * Math.max(1e-3, Math.abs(objective))));
      }
    }
  }

  @TestFactory
  Stream<DynamicTest> hardCases() throws IOException {
    return Stream.concat(solving("hard", 100, Method.AUTO), solving("hard", 100, Method.LEMKE));
  }

  @TestFactory
  Stream<DynamicTest> filesOfOtherSolvers() throws IOException {
    return solving("formats", 5000, Method.AUTO);
  }

  @TestFactory
  Stream<DynamicTest> marosMeszarosByPivoting() throws IOException {
    return solving("maros", 1000, Method.PIVOT);
  }

  @TestFactory
  Stream<DynamicTest> sparseSetsAutomatically() throws IOException {
    return Stream.concat(
        solving("maros", 6000, Method.AUTO), solving("infeasible", 3000, Method.AUTO));
  }
}
