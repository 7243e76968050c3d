package io.qpivot.cli.solve;

import io.qpivot.expression.Form;
import io.qpivot.format.ProblemFiles;
import io.qpivot.model.Problem;
import io.qpivot.smooth.SmoothProblem;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file that a command reads its problem from. */
final class ProblemInput {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A .qps, .mps, .lp or .mod file, plain or gzipped; solve also takes SDPA.")
  private Path file = Path.of("");

  @Option(
      names = "--relax",
      description = "Take integer variables as continuous; without this they are refused.")
  private boolean relax;

  private double seconds;

  Problem read() throws IOException {
    long started = System.nanoTime();
    Problem problem = relax ? ProblemFiles.readRelaxed(file) : ProblemFiles.read(file);
    seconds = (System.nanoTime() - started) * 1e-9;
    return problem;
  }

  /** Reads a problem of any class. */
  Form readForm() throws IOException {
    if (!ProblemFiles.isModel(file)) {
      return new Form.Quadratic(read());
    }
    long started = System.nanoTime();
    Form form = ProblemFiles.readForm(file);
    seconds = (System.nanoTime() - started) * 1e-9;
    return form;
  }

  /** The problem as functions. A model is taken as written, with its start. */
  SmoothProblem smooth(Form form) throws IOException {
    if (form instanceof Form.General general) {
      return SmoothProblem.of(general.model());
    }
    return ProblemFiles.isModel(file)
        ? SmoothProblem.of(ProblemFiles.readModel(file))
        : SmoothProblem.of(form.base().orElseThrow());
  }

  Path file() {
    return file;
  }

  /** How long reading took. */
  double seconds() {
    return seconds;
  }
}
