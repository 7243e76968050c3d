package io.qpivot.result;

/** A view of a running solve. It is valid only during the call that receives it. */
public interface Progress {
  /** The iterations so far. */
  long iterations();

  /** The time since the solve began. */
  double seconds();

  /** What the solver is doing, in a word or two meant for people. */
  String stage();

  /** A measure of the work left in this stage; it reaches zero as the stage ends. */
  double remaining();
}
