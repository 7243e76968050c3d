/** Automatic derivatives, and the rules that prove convexity. */
package io.qpivot.internal.calculus;
