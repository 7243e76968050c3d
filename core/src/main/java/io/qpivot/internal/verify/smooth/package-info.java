/** The checks that give a smooth problem its status. None depends on the units. */
package io.qpivot.internal.verify.smooth;
