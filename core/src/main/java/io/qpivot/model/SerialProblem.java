package io.qpivot.model;

import io.qpivot.internal.support.SerialForms;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    String[] rowNames,
    String @Nullable [] kinds)
    implements Serializable {
  /**
   * Adds the kinds. A continuous problem is still stored in version 1, which older readers take.
   */
  private static final int WITH_KINDS = 2;

  static SerialProblem of(Problem problem) {
    return new SerialProblem(
        problem.isContinuous() ? SerialForms.VERSION : WITH_KINDS,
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
        problem.rowNames().toArray(String[]::new),
        problem.isContinuous()
            ? null
            : IntStream.range(0, problem.variableCount())
                .mapToObj(j -> problem.kind(j).name())
                .toArray(String[]::new));
  }

  private Problem rebuild() {
    int known = kinds == null ? 0 : kinds.length;
    Checks.requireLength("number of kinds", known, version == WITH_KINDS ? costs.length : 0);
    return Problem.builder(costs.length)
        .name(name)
        .sense(Sense.valueOf(sense))
        .hessian(hessian)
        .costs(costs)
        .constant(constant)
        .rows(rows, rowLower, rowUpper)
        .bounds(lower, upper)
        .kinds(j -> kinds == null ? VariableKind.CONTINUOUS : VariableKind.valueOf(kinds[j]))
        .variableNames(List.of(variableNames))
        .rowNames(List.of(rowNames))
        .build();
  }

  private Object readResolve() throws ObjectStreamException {
    return SerialForms.restore("problem", version, WITH_KINDS, this::rebuild);
  }
}
