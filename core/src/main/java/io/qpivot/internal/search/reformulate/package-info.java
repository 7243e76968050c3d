/** Absolute values and ratios, solved through quadratic programs. */
package io.qpivot.internal.search.reformulate;
