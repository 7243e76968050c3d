/** What the smooth methods share: their units, their measure of progress, and their subproblems. */
package io.qpivot.internal.nonlinear.optimality;
