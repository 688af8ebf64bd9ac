package dev.recourse.problems.arcs.streets;

/**
 * A two-way street as a file has it.
 *
 * @param required whether it is to be served, which may take no capacity
 */
public record Street(String from, String to, double cost, double demand, boolean required) {}
