/** Wolfe's short form, enumeration and Lemke's tableau, as they are taught. */
package io.qpivot.internal.convex.textbook;
