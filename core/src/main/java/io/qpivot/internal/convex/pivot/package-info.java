/** Block pivoting and descents, the path follower, Lemke's method and Wolfe's long form. */
package io.qpivot.internal.convex.pivot;
