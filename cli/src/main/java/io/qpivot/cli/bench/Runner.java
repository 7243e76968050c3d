package io.qpivot.cli.bench;

import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.SolverException;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.Repeats;
import io.qpivot.expression.Form;
import io.qpivot.format.ProblemFiles;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Times the solves of a file under each named configuration. */
record Runner(Console console, Map<String, Settings> configurations, Repeats repeats) {
  /** A solve shorter than this is run once unmeasured, since it would mostly time the JIT. */
  private static final double WARM_UP_SECONDS = 1;

  List<Trial> trials(Path path) {
    String file = String.valueOf(path.getFileName());
    List<Trial> trials = new ArrayList<>();
    try {
      Form form = ProblemFiles.readForm(path);
      if (form instanceof Form.General) {
        console.warning(
            "left out " + Words.printable(file) + ", a general model, which only solve takes");
        return trials;
      }
      configurations.forEach((name, settings) -> trials.add(trial(file, form, name, settings)));
    } catch (IOException unreadable) {
      configurations
          .keySet()
          .forEach(name -> trials.add(Trial.refused(file, name, BadInput.describe(unreadable))));
    }
    return trials;
  }

  private Trial trial(String file, Form form, String name, Settings settings) {
    try (Solver solver = new Solver(settings)) {
      Solution solution = solver.solve(form);
      if (solution.seconds() >= WARM_UP_SECONDS && repeats.count() == 1) {
        return Trial.of(file, name, solution, solution.seconds());
      }
      solution =
          repeats.run(
              console,
              () -> {
                solver.reset();
                return solver.solve(form);
              });
      return Trial.of(file, name, solution, repeats.medianSeconds());
    } catch (SolverException refusal) {
      return Trial.refused(file, name, String.valueOf(refusal.getMessage()));
    } catch (OutOfMemoryError full) {
      return Trial.refused(file, name, "the heap is too small");
    }
  }
}
