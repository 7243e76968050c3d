/** What a back end implements: the cubic work of a solve, and the way to be found and opened. */
package io.qpivot.kernel;
