/** The problem as the methods see it: a minimisation, scaled by powers of two. */
package io.qpivot.internal.prepare.scale;
