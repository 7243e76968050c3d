/** The revised simplex method, primal and dual. */
package io.qpivot.internal.convex.simplex;
