package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.model.Problem;
import io.qpivot.testing.Planted;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TraceTest {
  private static List<String> traceOf(Problem problem, Method method) {
    List<String> lines = new ArrayList<>();
    Settings settings = Settings.defaults().withMethod(method);
    try (Solver traced = new Solver(settings.withTrace(lines::add));
        Solver silent = new Solver(settings)) {
      assertThat(traced.solve(problem).x()).isEqualTo(silent.solve(problem).x());
    }
    return lines;
  }

  @Test
  void pivotingNamesWhatEntersAndLeaves() {
    List<String> lines = new ArrayList<>();
    for (int seed = 0; seed < 10; seed++) {
      Problem problem = new Planted(seed, 60).problem.build();
      lines.addAll(traceOf(problem, Method.PIVOT));
      lines.addAll(traceOf(problem, Method.LEMKE));
    }
    assertThat(lines)
        .anyMatch(line -> line.matches("block pivoting \\d+: .*leaves x\\d+.*violations \\d+"))
        .anyMatch(line -> line.matches("pivoting \\d+: enters x\\d+.*"))
        .anyMatch(line -> line.matches("pivoting \\d+: .*leaves row c\\d+.*"));
  }
}
