/**
 * Immutable problems and their matrices. Start from {@link io.qpivot.model.Problem}.
 *
 * @serial exclude
 */
@NullMarked
package io.qpivot.model;

import org.jspecify.annotations.NullMarked;
