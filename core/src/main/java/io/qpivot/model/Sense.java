package io.qpivot.model;

/** Whether the objective should be small or large. */
public enum Sense {
  MINIMIZE,
  MAXIMIZE
}
