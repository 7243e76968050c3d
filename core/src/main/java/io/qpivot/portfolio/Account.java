package io.qpivot.portfolio;

import java.io.Serializable;

/**
 * One account of a batch, as plain data.
 *
 * @param id its name, which its result repeats
 * @param overrides its holdings and its own limits; see {@link Mandate#overriddenBy}
 * @param goal what it wants
 */
public record Account(String id, Mandate overrides, Goal goal) implements Serializable {}
