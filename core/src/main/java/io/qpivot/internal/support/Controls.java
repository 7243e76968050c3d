package io.qpivot.internal.support;

import java.util.OptionalDouble;

/**
 * What the settings give one solve, and keep out of the API.
 *
 * @param budget its clock is running
 * @param tolerance empty unless the user set one, so that a class of problems can have its own
 */
public record Controls(Budget budget, OptionalDouble tolerance) {}
