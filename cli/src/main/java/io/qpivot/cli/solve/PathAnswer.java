package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.PathPoint;
import io.qpivot.SolutionPath;
import io.qpivot.cli.common.Answer;
import io.qpivot.cli.common.CsvOutput;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Table;
import io.qpivot.model.Problem;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.PathEnd;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A solution path, and the points asked for on it, as a report, JSON or CSV. */
record PathAnswer(Problem problem, SolutionPath path, List<PathPoint> wanted, double readSeconds)
    implements Answer {
  private static final int MOST_VARIABLES = 8;

  @Override
  public void writeReport(Writer out, int most) throws IOException {
    List<PathPoint> points = path.breakpoints();
    Table summary = new Table("Status", Words.status(path.status(), path.message()));
    summary.add(
        "Path",
        Words.count(points.size(), "breakpoint")
            + beyond()
            + ", in "
            + Numbers.time(path.seconds()));
    summary.writeTo(out);
    if (points.isEmpty()) {
      return;
    }
    int columns =
        Math.min(problem.variableCount(), most == Integer.MAX_VALUE ? most : MOST_VARIABLES);
    Table table =
        new Table(
            Stream.concat(
                    Stream.of("", ">t", ">Objective"),
                    problem.variableNames().stream().limit(columns).map(name -> ">" + name))
                .toArray(String[]::new));
    points.stream().limit(most).forEach(point -> add(table, "breakpoint", point, columns));
    path.ray().ifPresent(ray -> table.add(cells(List.of("ray", "", ""), ray, columns)));
    wanted.forEach(point -> add(table, "at", point, columns));
    out.write('\n');
    table.writeTo(out);
    if (points.size() > most || columns < problem.variableCount()) {
      out.write("(only the first breakpoints and variables are shown; --all lists them all)\n");
    }
  }

  private String beyond() {
    return switch (path.end()) {
      case RAY -> ", then a ray";
      case INFEASIBLE, UNBOUNDED -> ", beyond which the problem is " + Words.status(path.end());
      case UNKNOWN -> "";
    };
  }

  private static void add(Table table, String kind, PathPoint point, int columns) {
    List<String> first =
        List.of(kind, Numbers.plain(point.parameter()), Numbers.plain(point.objective()));
    table.add(cells(first, point.x(), columns));
  }

  private static String[] cells(List<String> first, double[] values, int columns) {
    List<String> cells = new ArrayList<>(first);
    Arrays.stream(values).limit(columns).mapToObj(Numbers::plain).forEach(cells::add);
    return cells.toArray(String[]::new);
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    Json.status(out, path.status(), path.message());
    out.writeStringField("end", Words.status(path.end()));
    writePoints(out, "breakpoints", path.breakpoints());
    writePoints(out, "at", wanted);
    Optional<InfeasibilityCertificate> conflict =
        path.infeasibilityCertificate().or(path.start()::infeasibilityCertificate);
    Optional<double[]> ray = path.ray().or(path.start()::ray);
    if (conflict.isPresent()) {
      Outline.of(problem).writeCertificate(out, conflict.get());
    } else if (ray.isPresent() && path.end() == PathEnd.RAY) {
      Json.vector(out, "ray", problem.variableNames(), ray.get());
    } else if (ray.isPresent()) {
      new RayOutput(problem.variableNames(), ray.get()).writeJson(out);
    }
    out.writeNumberField("iterations", path.iterations());
    Json.seconds(out, readSeconds, path.seconds());
  }

  private void writePoints(JsonGenerator out, String field, List<PathPoint> points)
      throws IOException {
    out.writeArrayFieldStart(field);
    for (PathPoint point : points) {
      out.writeStartObject();
      Json.number(out, "t", point.parameter());
      Json.number(out, "objective", point.objective());
      Json.vector(out, "x", problem.variableNames(), point.x());
      Outline.of(problem).writeDuals(out, point.rowDuals(), point.boundDuals());
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  @Override
  public void writeCsv(Writer writer) throws IOException {
    CsvOutput out = CsvOutput.wide(writer, "x:", problem.variableNames(), "kind", "t", "objective");
    for (PathPoint point : path.breakpoints()) {
      out.wideRow(point.x(), "breakpoint", point.parameter(), point.objective());
    }
    if (path.ray().isPresent()) {
      out.wideRow(path.ray().get(), "ray", "", "");
    }
    for (PathPoint point : wanted) {
      out.wideRow(point.x(), "at", point.parameter(), point.objective());
    }
  }
}
