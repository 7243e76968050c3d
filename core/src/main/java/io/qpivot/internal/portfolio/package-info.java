/** Turns a mandate into a QP, finds goals along its frontier, and shrinks conflicts. */
package io.qpivot.internal.portfolio;
