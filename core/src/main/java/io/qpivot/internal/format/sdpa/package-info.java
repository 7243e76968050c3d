/** Reads semidefinite programs in the sparse SDPA format. */
package io.qpivot.internal.format.sdpa;
