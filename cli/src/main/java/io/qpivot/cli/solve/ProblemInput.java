package io.qpivot.cli.solve;

import io.qpivot.expression.Form;
import io.qpivot.format.ProblemFiles;
import io.qpivot.model.Problem;
import io.qpivot.semidefinite.SemidefiniteProblem;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.tables.internal.common.BadInput;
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
      description = "Take integer and semi-continuous variables as continuous.")
  private boolean relax;

  private double seconds;
  private boolean discrete;

  private interface Reading<T> {
    T from(Path file) throws IOException;
  }

  Problem read() throws IOException {
    return timed(relax ? ProblemFiles::readRelaxed : ProblemFiles::read);
  }

  SemidefiniteProblem readSemidefinite() throws IOException {
    return timed(ProblemFiles::readSemidefinite);
  }

  /** Reads a problem of any class. */
  Form readForm() throws IOException {
    Form form = timed(ProblemFiles::readForm);
    discrete = !form.base().map(Problem::isContinuous).orElse(true);
    return discrete && relax ? new Form.Quadratic(form.base().orElseThrow().relaxed()) : form;
  }

  /** Whether the form that was read has integer or semi-continuous variables. */
  boolean needsSearch() {
    return discrete && !relax;
  }

  private <T> T timed(Reading<T> reading) throws IOException {
    long started = System.nanoTime();
    T read = reading.from(file);
    seconds = (System.nanoTime() - started) * 1e-9;
    return read;
  }

  /** The problem as functions. A model is taken as written, with its start. */
  SmoothProblem smooth(Form form) throws IOException {
    if (needsSearch()) {
      throw new BadInput(file + ": this needs continuous variables; --relax drops integrality");
    }
    if (form instanceof Form.General general) {
      return SmoothProblem.of(general.model());
    }
    return ProblemFiles.isModel(file) && !discrete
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
