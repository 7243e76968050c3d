/** What the file formats share: lines, numbers, names, and the problem being read. */
package io.qpivot.internal.format;
