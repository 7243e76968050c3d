package io.qpivot.internal.convex.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qpivot.Method;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.format.ProblemFiles;
import io.qpivot.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The smaller Netlib problems, feasible and not, against their reference answers. */
@EnabledIfEnvironmentVariable(named = "QPIVOT_DATA", matches = ".+")
class NetlibTest {
  private static final int LARGEST = 1200;

  @ParameterizedTest
  @ValueSource(strings = {"netlib", "infeasible"})
  void matchesTheReference(String set) throws IOException {
    Path folder = Path.of(Objects.requireNonNull(System.getenv("QPIVOT_DATA")), set);
    List<String[]> cases =
        Files.readAllLines(folder.resolve("reference.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .filter(fields -> Integer.parseInt(fields[2]) <= LARGEST)
            .toList();
    assertThat(cases).isNotEmpty();
    try (Solver solver = new Solver(Settings.defaults().withMethod(Method.SIMPLEX))) {
      for (String[] fields : cases) {
        Solution solution = solver.solve(ProblemFiles.read(folder.resolve(fields[0])));
        boolean feasible = !fields[1].equals("infeasible");
        assertThat(solution.status())
            .as(fields[0])
            .isEqualTo(feasible ? Status.OPTIMAL : Status.INFEASIBLE);
        if (feasible) {
          assertThat(solution.objective())
              .as(fields[0])
              .isCloseTo(Double.parseDouble(fields[1]), withinPercentage(1e-4));
        }
      }
    }
  }
}
