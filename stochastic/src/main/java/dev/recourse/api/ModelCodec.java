package dev.recourse.api;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.ContinuousEntry;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.Variable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * The bytes in which a model built in Java goes to workers, exact to the last bit. They are a
 * version and then the fields below in order, as {@link DataOutputStream} writes them, each list
 * after its length.
 */
final class ModelCodec {
  private static final int VERSION = 1;

  private interface Writer<T> {
    void write(T item) throws IOException;
  }

  private interface Reader<T> {
    T read() throws IOException;
  }

  private ModelCodec() {}

  static byte[] encode(TranslatedModel translated) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(VERSION);
      write(out, translated.core());
      write(out, translated.distribution());
      out.writeUTF(translated.function());
      writeAll(out, translated.arguments(), out::writeInt);
    } catch (IOException e) {
      throw new InvalidModelException("a name is too long: " + e.getMessage());
    }
    return bytes.toByteArray();
  }

  static TranslatedModel decode(InputFile file) {
    byte[] bytes = new byte[file.content().remaining()];
    file.content().get(bytes);
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      int version = in.readInt();
      if (version != VERSION) {
        throw file.error(
            "the model has format version %s, and this release reads version %s"
                .formatted(version, VERSION));
      }
      TranslatedModel model =
          new TranslatedModel(
              readCore(in), readDistribution(in), in.readUTF(), readAll(in, in::readInt));
      DecodedModelCheck.requireSound(model);
      return model;
    } catch (IOException | IllegalArgumentException e) {
      throw file.error("the model is damaged");
    }
  }

  private static void write(DataOutputStream out, CoreModel core) throws IOException {
    out.writeUTF(core.name());
    out.writeUTF(core.sense().name());
    out.writeDouble(core.constant());
    writeAll(
        out,
        core.variables(),
        variable -> {
          out.writeUTF(variable.name());
          writeNumbers(out, variable.cost(), variable.lower(), variable.upper());
          out.writeBoolean(variable.integer());
        });
    writeAll(
        out,
        core.constraints(),
        row -> {
          out.writeUTF(row.name());
          writePairs(out, row.terms().size(), row.terms()::index, row.terms()::value);
          writeNumbers(out, row.rightSide(), row.below(), row.above());
        });
    out.writeInt(core.firstVariables());
    out.writeInt(core.firstConstraints());
  }

  private static CoreModel readCore(DataInputStream in) throws IOException {
    return new CoreModel(
        in.readUTF(),
        Sense.valueOf(in.readUTF()),
        in.readDouble(),
        readAll(in, () -> readVariable(in)),
        readAll(in, () -> readConstraint(in)),
        in.readInt(),
        in.readInt());
  }

  private static void write(DataOutputStream out, Distribution distribution) throws IOException {
    writeAll(
        out,
        distribution.entries(),
        entry -> {
          out.writeUTF(entry.kind().name());
          out.writeInt(entry.row());
          out.writeInt(entry.column());
        });
    writeAll(out, distribution.blocks(), block -> writeAll(out, block, one -> write(out, one)));
    writeAll(
        out,
        distribution.continuous(),
        drawn -> {
          out.writeInt(drawn.entry());
          out.writeUTF(drawn.law().name());
          writeNumbers(out, drawn.first(), drawn.second(), drawn.offset(), drawn.factor());
          out.writeBoolean(drawn.tied());
        });
  }

  private static void write(DataOutputStream out, Outcome outcome) throws IOException {
    out.writeDouble(outcome.probability());
    writePairs(out, outcome.size(), outcome::entry, outcome::value);
  }

  private static Distribution readDistribution(DataInputStream in) throws IOException {
    return new Distribution(
        readAll(
            in,
            () ->
                new RandomEntry(
                    RandomEntry.Kind.valueOf(in.readUTF()), in.readInt(), in.readInt())),
        readAll(in, () -> readAll(in, () -> readOutcome(in))),
        readAll(
            in,
            () ->
                new ContinuousEntry(
                    in.readInt(),
                    ContinuousEntry.Law.valueOf(in.readUTF()),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readBoolean())));
  }

  private static Variable readVariable(DataInputStream in) throws IOException {
    return new Variable(
        in.readUTF(), in.readDouble(), in.readDouble(), in.readDouble(), in.readBoolean());
  }

  private static Constraint readConstraint(DataInputStream in) throws IOException {
    String name = in.readUTF();
    SparseVector.Builder terms = new SparseVector.Builder();
    readAll(in, () -> terms.add(in.readInt(), in.readDouble()));
    return new Constraint(name, terms.build(), in.readDouble(), in.readDouble(), in.readDouble());
  }

  private static Outcome readOutcome(DataInputStream in) throws IOException {
    double probability = in.readDouble();
    List<Map.Entry<Integer, Double>> pairs =
        readAll(in, () -> Map.entry(in.readInt(), in.readDouble()));
    return new Outcome(
        probability,
        pairs.stream().mapToInt(Map.Entry::getKey).toArray(),
        pairs.stream().mapToDouble(Map.Entry::getValue).toArray());
  }

  private static void writePairs(
      DataOutputStream out, int size, IntUnaryOperator index, IntToDoubleFunction value)
      throws IOException {
    out.writeInt(size);
    for (int pair = 0; pair < size; pair++) {
      out.writeInt(index.applyAsInt(pair));
      out.writeDouble(value.applyAsDouble(pair));
    }
  }

  private static void writeNumbers(DataOutputStream out, double... numbers) throws IOException {
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }

  private static <T> void writeAll(DataOutputStream out, List<T> items, Writer<T> writer)
      throws IOException {
    out.writeInt(items.size());
    for (T item : items) {
      writer.write(item);
    }
  }

  private static <T> List<T> readAll(DataInputStream in, Reader<T> reader) throws IOException {
    List<T> items = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      items.add(reader.read());
    }
    return items;
  }
}
