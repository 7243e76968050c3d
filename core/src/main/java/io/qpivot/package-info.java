/**
 * Solves quadratic programs. Start from {@link io.qpivot.Solver}.
 *
 * @serial exclude
 */
@NullMarked
package io.qpivot;

import org.jspecify.annotations.NullMarked;
