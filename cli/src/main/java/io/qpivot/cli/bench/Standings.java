package io.qpivot.cli.bench;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Answer;
import io.qpivot.cli.common.CsvOutput;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Shortening;
import io.qpivot.cli.common.Table;
import io.qpivot.tables.internal.common.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The trials of a benchmark, and how each configuration did.
 *
 * @param penalty the seconds that an unsolved problem counts as
 * @param shift added to each time inside the geometric mean, so that tiny ones do not decide it
 */
record Standings(List<Trial> trials, double penalty, double shift) implements Answer {
  List<String> configurations() {
    return trials.stream().map(Trial::configuration).distinct().toList();
  }

  List<Trial> of(String configuration) {
    return trials.stream().filter(trial -> trial.configuration().equals(configuration)).toList();
  }

  private long solved(String configuration) {
    return of(configuration).stream().filter(Trial::solved).count();
  }

  double shiftedMean(String configuration) {
    double meanLog =
        of(configuration).stream()
            .mapToDouble(trial -> Math.log((trial.solved() ? trial.seconds() : penalty) + shift))
            .average()
            .orElse(Double.NaN);
    return Math.exp(meanLog) - shift;
  }

  Table summary() {
    double best = configurations().stream().mapToDouble(this::shiftedMean).min().orElse(Double.NaN);
    Table table =
        new Table("Configuration", ">Solved", ">Success", ">Shifted mean", ">Against the best");
    for (String name : configurations()) {
      int count = of(name).size();
      table.add(
          name,
          solved(name) + " of " + count,
          Numbers.percent(solved(name) / (double) count),
          Numbers.time(shiftedMean(name)),
          Numbers.digits(shiftedMean(name) / best, 3));
    }
    return table;
  }

  String method() {
    return "The geometric mean is shifted by "
        + Numbers.time(shift)
        + ", and an unsolved problem counts as "
        + Numbers.time(penalty)
        + ".";
  }

  private List<Trial> unsolved() {
    return trials.stream().filter(trial -> !trial.solved()).toList();
  }

  private Map<String, List<Trial>> byFile() {
    return trials.stream()
        .collect(Collectors.groupingBy(Trial::file, LinkedHashMap::new, Collectors.toList()));
  }

  /**
   * A row for each problem: its proven answer, and each configuration's time or what stopped it.
   */
  Table problems(int most) {
    Table table =
        new Table(
            Stream.concat(
                    Stream.of("Problem", "Status", ">Objective"),
                    configurations().stream().map(name -> ">" + name))
                .toArray(String[]::new));
    for (List<Trial> round : byFile().values().stream().limit(most).toList()) {
      Trial best = round.stream().filter(Trial::solved).findFirst().orElse(round.get(0));
      Stream<String> answer =
          Stream.of(
              best.file(),
              best.status(),
              best.solved() && !Double.isNaN(best.objective())
                  ? Numbers.plain(best.objective())
                  : "");
      table.add(
          Stream.concat(
                  answer,
                  round.stream()
                      .map(
                          trial -> trial.solved() ? Numbers.time(trial.seconds()) : trial.status()))
              .toArray(String[]::new));
    }
    return table;
  }

  Table failures(int most) {
    Table table = new Table("Unsolved", "Configuration", "Status", "Why");
    unsolved().stream()
        .limit(most)
        .forEach(
            trial ->
                table.add(trial.file(), trial.configuration(), trial.status(), trial.message()));
    return table;
  }

  @Override
  public void writeReport(Writer out, int most) throws IOException {
    summary().writeTo(out);
    out.write(method() + "\n");
    Shortening.write(out, problems(most), byFile().size() - most, "problem");
    if (!unsolved().isEmpty()) {
      Shortening.write(out, failures(most), unsolved().size() - most, "failure");
    }
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    out.writeObjectFieldStart("configurations");
    for (String name : configurations()) {
      out.writeObjectFieldStart(name);
      out.writeNumberField("problems", of(name).size());
      out.writeNumberField("solved", solved(name));
      Json.number(out, "shifted_mean_seconds", shiftedMean(name));
      out.writeEndObject();
    }
    out.writeEndObject();
    out.writeArrayFieldStart("trials");
    for (Trial trial : trials) {
      out.writeStartObject();
      out.writeStringField("file", trial.file());
      out.writeStringField("configuration", trial.configuration());
      out.writeStringField("status", trial.status());
      Json.number(out, "objective", trial.objective());
      Json.number(out, "residual", trial.residuals().largest());
      Json.number(out, "seconds", trial.seconds());
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  @Override
  public void writeCsv(Writer writer) throws IOException {
    CsvOutput out =
        new CsvOutput(
            writer,
            "file",
            "configuration",
            "status",
            "objective",
            "primal",
            "dual",
            "gap",
            "iterations",
            "seconds",
            "message");
    for (Trial trial : trials) {
      out.row(
          trial.file(),
          trial.configuration(),
          trial.status(),
          trial.objective(),
          trial.residuals().primal(),
          trial.residuals().dual(),
          trial.residuals().gap(),
          trial.iterations(),
          trial.seconds(),
          trial.message());
    }
  }
}
