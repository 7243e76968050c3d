/** The first- and second-order conditions of smooth problems. */
package io.qpivot.internal.nonlinear.optimality;
