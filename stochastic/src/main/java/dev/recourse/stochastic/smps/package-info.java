/** Reading and writing SMPS: a core file in MPS or LP format, a time file and a stochastic file. */
@NullMarked
package dev.recourse.stochastic.smps;

import org.jspecify.annotations.NullMarked;
