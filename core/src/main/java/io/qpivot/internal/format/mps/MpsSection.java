package io.qpivot.internal.format.mps;

import org.jspecify.annotations.Nullable;

/** The sections of an MPS file, with the headings that solvers give them. */
enum MpsSection {
  NAME("", "name"),
  OBJSENSE("", "objsense", "objsens"),
  OBJNAME("", "objname"),
  ROWS("", "rows"),
  MORE_ROWS("", "lazycons", "usercuts", "delayedrows", "modelcuts"),
  COLUMNS("", "columns"),
  RHS("", "rhs"),
  RANGES("", "ranges"),
  BOUNDS("", "bounds"),
  QUADOBJ("", "quadobj", "qsection", "quads", "hessian", "quadratic"),
  QMATRIX("", "qmatrix"),
  QCMATRIX("quadratic constraints", "qcmatrix"),
  CONES("cones (CSECTION)", "csection"),
  SOS("special ordered sets (SOS)", "sos", "sets"),
  INDICATORS("indicator constraints", "indicators"),
  GENCONS("general constraints (GENCONS)", "gencons"),
  PIECEWISE("piecewise-linear functions", "pwlobj", "pwlnam", "pwlcon", "pwl"),
  ENDATA("", "endata", "enddata"),
  /** What has no bearing on the problem. */
  SKIPPED("", "branch", "importances");

  /** What the section holds if that must be refused, or else nothing. */
  final String unsupported;

  private final String[] headings;

  MpsSection(String unsupported, String... headings) {
    this.unsupported = unsupported;
    this.headings = headings;
  }

  /** Returns the section that a line's first field names. */
  static @Nullable MpsSection namedBy(MpsFields fields) {
    for (MpsSection section : values()) {
      if (fields.spelled(0, section.headings) != null) {
        return section;
      }
    }
    return null;
  }

  boolean isQuadratic() {
    return this == QUADOBJ || this == QMATRIX || this == QCMATRIX;
  }
}
