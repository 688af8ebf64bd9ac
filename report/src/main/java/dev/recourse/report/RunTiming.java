package dev.recourse.report;

/**
 * How long a run took.
 *
 * @param seconds from the start of the command
 * @param startupSeconds the time until a worker first answered, which goes to reading the model and
 *     to starting or joining Kafka
 */
public record RunTiming(double seconds, double startupSeconds) {}
