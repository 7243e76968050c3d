package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.Settings;
import io.qpivot.Solver;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Table;
import io.qpivot.cli.common.Task;
import io.qpivot.expression.Form;
import io.qpivot.internal.assemble.Expansion;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Classification;
import io.qpivot.result.Curvature;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The analyze command. */
@Command(
    description = "Show a problem's class and the reason for it, its sizes and its scaling.",
    footer = {"", "Example:", "  qpivot analyze examples/portfolio.qps"})
public final class AnalyzeCommand implements Task {
  @Mixin private final ProblemInput input = new ProblemInput();

  @Option(names = "--json", description = "Print one JSON object in place of the report.")
  private boolean json;

  @Option(
      names = "--convexity-tolerance",
      paramLabel = "T",
      description =
          "Negative eigenvalues below this share of the norm are rounding (default: 1e-8).")
  private double convexityTolerance = Settings.defaults().convexityTolerance();

  @Override
  public int run(Console console) throws IOException {
    Settings settings = settings();
    Form form = input.readForm();
    if (form instanceof Form.General general) {
      throw new BadInput(
          input.file() + ": the model's class is general, because " + general.reason());
    }
    Problem problem = form.base().orElseThrow();
    Classification found;
    try (Solver solver = new Solver(settings)) {
      found = classOf(form, solver.classify(problem));
    }
    Analysis analysis = new Analysis(form.name(), problem, found);
    console.print(json ? Json.object(analysis::writeJson) : analysis::write);
    return ExitCodes.SOLVED;
  }

  private Settings settings() {
    try {
      return Settings.defaults().withConvexityTolerance(convexityTolerance);
    } catch (IllegalArgumentException invalid) {
      throw new BadInput(invalid);
    }
  }

  private static Classification classOf(Form form, Classification ofBase) {
    if (form instanceof Form.Fractional) {
      return new Classification(
          Curvature.QUASICONVEX,
          "the objective is a ratio of linear functions; solve checks the denominator's sign");
    }
    if (!(form instanceof Form.Absolute absolute)) {
      return ofBase;
    }
    int sense = absolute.problem().base().sense() == Sense.MINIMIZE ? 1 : -1;
    if (Arrays.stream(absolute.problem().weights()).anyMatch(weight -> sense * weight < 0)) {
      return new Classification(Curvature.NONCONVEX, "an absolute value has a negative weight");
    }
    return ofBase.curvature() == Curvature.LINEAR || ofBase.curvature() == Curvature.CONVEX
        ? new Classification(
            Curvature.CONVEX, "no absolute value has a negative weight, and " + ofBase.reason())
        : new Classification(Curvature.NONCONVEX, "the Hessian has a negative eigenvalue");
  }

  private record Analysis(String kind, Problem problem, Classification found) {
    List<Magnitudes> parts() {
      return List.of(
          Magnitudes.of("hessian", Expansion.of(Storage.of(problem.hessian()))),
          Magnitudes.of("costs", problem.costs()),
          Magnitudes.of("rows", Storage.of(problem.rows())),
          Magnitudes.of("row_limits", problem.rowLower(), problem.rowUpper()),
          Magnitudes.of("bounds", problem.lower(), problem.upper()));
    }

    long equalities() {
      double[] lower = problem.rowLower();
      double[] upper = problem.rowUpper();
      return IntStream.range(0, lower.length).filter(i -> lower[i] == upper[i]).count();
    }

    void write(Writer out) throws IOException {
      Table summary = new Table("Class", kind.replace('_', '-'));
      summary.add("Curvature", Words.status(found.curvature()));
      summary.add(
          "Reason",
          (problem.sense() == Sense.MINIMIZE ? "" : "with the objective negated, ")
              + found.reason());
      summary.add("Variables", Integer.toString(problem.variableCount()));
      summary.add("Rows", Integer.toString(problem.rowCount()));
      summary.add("Equalities", Long.toString(equalities()));
      summary.writeTo(out);
      out.write("\n");
      Table scaling = new Table("Part", ">Nonzeros", ">Smallest", ">Largest");
      parts().forEach(part -> part.addTo(scaling));
      scaling.writeTo(out);
    }

    void writeJson(JsonGenerator out) throws IOException {
      out.writeStringField("class", kind);
      out.writeStringField("curvature", Words.status(found.curvature()));
      out.writeStringField("reason", found.reason());
      out.writeNumberField("variables", problem.variableCount());
      out.writeNumberField("rows", problem.rowCount());
      out.writeNumberField("equalities", equalities());
      out.writeObjectFieldStart("scaling");
      for (Magnitudes part : parts()) {
        part.writeJson(out);
      }
      out.writeEndObject();
    }
  }
}
