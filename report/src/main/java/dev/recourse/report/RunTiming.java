package dev.recourse.report;

/**
 * How long a run took.
 *
 * @param seconds from the start of the command
 * @param startupSeconds the part before a worker first answered: reading, and starting or joining
 *     Kafka
 */
public record RunTiming(double seconds, double startupSeconds) {}
