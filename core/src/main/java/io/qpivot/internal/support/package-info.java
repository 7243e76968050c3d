/** Limits and progress, memory, whole-file output, and access to the API's private parts. */
package io.qpivot.internal.support;
