/** Faults, bursts and fleets, on real brokers. Run these from the project's root. */
@NullMarked
package dev.recourse.benchmarks.service;

import org.jspecify.annotations.NullMarked;
