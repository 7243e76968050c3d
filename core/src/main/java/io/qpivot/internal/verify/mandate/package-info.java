/** Checks a portfolio against the mandate itself, and gives it its status. */
package io.qpivot.internal.verify.mandate;
