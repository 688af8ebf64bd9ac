package dev.recourse.engine.precise;

import dev.recourse.engine.lp.LpModel;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/**
 * The equations Ax − s = 0, solved for the basic variables, in double-double numbers. Variables are
 * the columns x, then the slacks s.
 */
final class Tableau {
  /** A difference this far below its terms is what the rounding of the data left of zero. */
  private static final double CANCELLED = 0x1p-52;

  /** The variable at each position of the basis. */
  final int[] head;

  /** The position of each variable, or −1 if it is not basic. */
  final int[] position;

  /** How many entries have been computed. */
  long operations;

  private final DD[][] entries;

  /** Starts with the slacks basic. */
  Tableau(LpModel model) {
    head = new int[model.rows()];
    position = new int[model.columns() + model.rows()];
    entries = new DD[head.length][position.length];
    Arrays.setAll(position, variable -> Math.max(-1, variable - model.columns()));
    for (int row = 0; row < head.length; row++) {
      head[row] = model.columns() + row;
      Arrays.fill(entries[row], DD.ZERO);
      entries[row][head[row]] = DD.ONE;
      for (int entry = 0; entry < model.entries(row); entry++) {
        entries[row][model.entryColumn(row, entry)] = DD.of(-model.entryValue(row, entry));
      }
    }
  }

  /** Returns how fast the basic variable at a position falls as another variable grows. */
  DD entry(int place, int variable) {
    return entries[place][variable];
  }

  /** Pivots the wanted variables in, and leaves out those that depend on others. */
  void pivotTo(IntPredicate wanted) {
    for (int variable = 0; variable < position.length; variable++) {
      if (wanted.test(variable) && position[variable] < 0) {
        int best = -1;
        double largest = 0;
        for (int place = 0; place < head.length; place++) {
          if (!wanted.test(head[place]) && Math.abs(entries[place][variable].hi()) > largest) {
            largest = Math.abs(entries[place][variable].hi());
            best = place;
          }
        }
        if (best >= 0) {
          pivot(best, variable);
        }
      }
    }
  }

  void pivot(int place, int entering) {
    DD[] source = entries[place];
    DD pivot = source[entering];
    int[] support = IntStream.range(0, source.length).filter(at -> source[at].hi() != 0).toArray();
    for (int variable : support) {
      source[variable] = source[variable].divide(pivot);
    }
    for (int other = 0; other < head.length; other++) {
      DD[] target = entries[other];
      DD factor = target[entering];
      if (other != place && factor.hi() != 0) {
        for (int variable : support) {
          DD after = target[variable].subtract(factor.multiply(source[variable]));
          boolean cancels = Math.abs(after.hi()) <= CANCELLED * Math.abs(target[variable].hi());
          target[variable] = cancels ? DD.ZERO : after;
        }
        operations += support.length;
      }
    }
    position[head[place]] = -1;
    position[entering] = place;
    head[place] = entering;
  }
}
