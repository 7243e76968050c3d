/** The Frank-Wolfe method and its oracles. */
package io.qpivot.internal.convex.frankwolfe;
