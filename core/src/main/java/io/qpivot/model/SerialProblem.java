package io.qpivot.model;

import io.qpivot.internal.support.SerialForms;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.List;

/** The stored form of a {@link Problem}. */
record SerialProblem(
    int version,
    String name,
    String sense,
    Hessian hessian,
    double[] costs,
    double constant,
    Matrix rows,
    double[] rowLower,
    double[] rowUpper,
    double[] lower,
    double[] upper,
    String[] variableNames,
    String[] rowNames)
    implements Serializable {
  static SerialProblem of(Problem problem) {
    return new SerialProblem(
        SerialForms.VERSION,
        problem.name(),
        problem.sense().name(),
        problem.hessian(),
        problem.costs(),
        problem.constant(),
        problem.rows(),
        problem.rowLower(),
        problem.rowUpper(),
        problem.lower(),
        problem.upper(),
        problem.variableNames().toArray(String[]::new),
        problem.rowNames().toArray(String[]::new));
  }

  private Problem rebuild() {
    return Problem.builder(costs.length)
        .name(name)
        .sense(Sense.valueOf(sense))
        .hessian(hessian)
        .costs(costs)
        .constant(constant)
        .rows(rows, rowLower, rowUpper)
        .bounds(lower, upper)
        .variableNames(List.of(variableNames))
        .rowNames(List.of(rowNames))
        .build();
  }

  private Object readResolve() throws ObjectStreamException {
    return SerialForms.restore("problem", version, this::rebuild);
  }
}
