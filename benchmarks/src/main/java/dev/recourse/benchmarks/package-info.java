/** JMH kernels, and timings of the whole process. */
@NullMarked
package dev.recourse.benchmarks;

import org.jspecify.annotations.NullMarked;
