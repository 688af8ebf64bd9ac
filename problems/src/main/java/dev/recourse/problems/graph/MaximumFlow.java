package dev.recourse.problems.graph;

import java.util.Arrays;
import java.util.BitSet;

/** Maximum flows in a small undirected graph, by shortest augmenting paths. */
public final class MaximumFlow {
  private static final double NOTHING = 1e-9;

  private final int[] first;
  private final int[] next;

  /** Edge k is the arcs 2k and 2k + 1. */
  private final int[] head;

  private final double[] capacity;
  private final double[] residual;
  private final int[] arrival;
  private final int[] queue;
  private int arcs;

  public MaximumFlow(int nodes, int mostEdges) {
    first = new int[nodes];
    Arrays.fill(first, -1);
    next = new int[2 * mostEdges];
    head = new int[2 * mostEdges];
    capacity = new double[2 * mostEdges];
    residual = new double[2 * mostEdges];
    arrival = new int[nodes];
    queue = new int[nodes];
  }

  public void addEdge(int one, int other, double amount) {
    addArc(one, other, amount);
    addArc(other, one, amount);
  }

  /** Returns the maximum flow, or a flow of at least {@code enough} if there is one. */
  public double flow(int source, int sink, double enough) {
    System.arraycopy(capacity, 0, residual, 0, arcs);
    return augment(source, sink, enough);
  }

  /** Returns the state of the flow, to which {@link #restore} goes back. */
  public double[] saved() {
    return residual.clone();
  }

  public void restore(double[] saved) {
    System.arraycopy(saved, 0, residual, 0, arcs);
  }

  /** Makes an edge's capacity infinite for the present flow. Edges are numbered as added. */
  public void removeLimit(int edge) {
    residual[2 * edge] = Double.MAX_VALUE;
    residual[2 * edge + 1] = Double.MAX_VALUE;
  }

  /** Raises the flow as far as it goes, or by at least {@code enough}, and returns the rise. */
  public double augment(int source, int sink, double enough) {
    double total = 0;
    while (total < enough && explore(source, sink, 0)) {
      double amount = Double.POSITIVE_INFINITY;
      for (int node = sink; node != source; node = head[arrival[node] ^ 1]) {
        amount = Math.min(amount, residual[arrival[node]]);
      }
      for (int node = sink; node != source; node = head[arrival[node] ^ 1]) {
        residual[arrival[node]] -= amount;
        residual[arrival[node] ^ 1] += amount;
      }
      total += amount;
    }
    return total;
  }

  /** Returns the smallest source side of a minimum cut, after a maximum flow. */
  public BitSet sourceSide(int source) {
    return side(source, 0);
  }

  /** Returns the smallest sink side. */
  public BitSet sinkSide(int sink) {
    return side(sink, 1);
  }

  private BitSet side(int from, int backwards) {
    explore(from, -1, backwards);
    BitSet side = new BitSet(arrival.length);
    for (int node = 0; node < arrival.length; node++) {
      if (arrival[node] >= 0) {
        side.set(node);
      }
    }
    return side;
  }

  private boolean explore(int from, int target, int backwards) {
    Arrays.fill(arrival, -1);
    arrival[from] = 0;
    queue[0] = from;
    for (int done = 0, size = 1; done < size; done++) {
      for (int arc = first[queue[done]]; arc >= 0; arc = next[arc]) {
        int node = head[arc];
        if (arrival[node] < 0 && residual[arc ^ backwards] > NOTHING) {
          arrival[node] = arc;
          if (node == target) {
            return true;
          }
          queue[size++] = node;
        }
      }
    }
    return false;
  }

  private void addArc(int from, int to, double amount) {
    head[arcs] = to;
    capacity[arcs] = amount;
    next[arcs] = first[from];
    first[from] = arcs++;
  }
}
