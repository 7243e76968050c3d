/** Batches of accounts on Spark: {@code SparkBatch} for a Dataset, {@code BatchJob} for files. */
package io.qpivot.spark;
