/** JMH benchmarks, the comparison with ojAlgo, and the soak test. */
package io.qpivot.bench;
