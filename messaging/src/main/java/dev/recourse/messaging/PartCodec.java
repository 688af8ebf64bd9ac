package dev.recourse.messaging;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.proto.v1.BranchRow;
import dev.recourse.proto.v1.Entries;
import dev.recourse.stochastic.task.BranchingRow;
import java.util.ArrayList;
import java.util.List;

/** Converts the parts that tasks and their results are made of. */
public final class PartCodec {
  /** Reads one message. */
  public interface Decoder<M, T> {
    T decode(M message) throws BadMessage;
  }

  private PartCodec() {}

  public static Entries encode(SparseVector vector) {
    Entries.Builder entries = Entries.newBuilder();
    for (int entry = 0; entry < vector.size(); entry++) {
      entries.addIndices(vector.index(entry)).addValues(vector.value(entry));
    }
    return entries.build();
  }

  static BranchRow encode(BranchingRow branch) {
    BranchRow.Builder row =
        BranchRow.newBuilder()
            .setTerms(encode(branch.terms()))
            .setLower(branch.lower())
            .setUpper(branch.upper());
    if (branch.scenario() != BranchingRow.EVERY_SCENARIO) {
      row.setScenario(branch.scenario());
    }
    return row.build();
  }

  public static SparseVector decode(Entries entries) throws BadMessage {
    if (entries.getIndicesCount() != entries.getValuesCount()) {
      throw new BadMessage("a vector's indices and values differ in number");
    }
    SparseVector.Builder vector = new SparseVector.Builder();
    for (int entry = 0; entry < entries.getIndicesCount(); entry++) {
      if (entries.getIndices(entry) <= (entry == 0 ? -1 : entries.getIndices(entry - 1))) {
        throw new BadMessage("a vector's indices are out of order");
      }
      vector.add(entries.getIndices(entry), finite(entries.getValues(entry)));
    }
    return vector.build();
  }

  static BranchingRow decode(BranchRow row) throws BadMessage {
    return new BranchingRow(
        row.hasScenario() ? row.getScenario() : BranchingRow.EVERY_SCENARIO,
        decode(row.getTerms()),
        row.getLower(),
        row.getUpper());
  }

  public static <M, T> List<T> decodeAll(List<M> messages, Decoder<M, T> decoder)
      throws BadMessage {
    List<T> decoded = new ArrayList<>();
    for (M message : messages) {
      decoded.add(decoder.decode(message));
    }
    return decoded;
  }

  static double finite(double value) throws BadMessage {
    if (!Double.isFinite(value)) {
      throw new BadMessage("a record has " + value + " in place of a number");
    }
    return value;
  }
}
