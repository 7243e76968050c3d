/** The checks that give an answer its status, on the user's own data. */
package io.qpivot.internal.verify;
