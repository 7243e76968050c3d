/** The methods for convex problems, a package each, and what they keep between solves. */
package io.qpivot.internal.convex;
