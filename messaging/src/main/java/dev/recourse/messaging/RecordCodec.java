package dev.recourse.messaging;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.proto.v1.BranchRow;
import dev.recourse.proto.v1.Entries;
import dev.recourse.proto.v1.SliceAnswer;
import dev.recourse.proto.v1.SolveTerms;
import dev.recourse.stochastic.task.BranchingRow;
import dev.recourse.stochastic.task.ScenarioPoint;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.SubproblemSettings;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Converts a record to a message and back. Each component is the field of its name, and may be a
 * number, a string, an enum, a vector, a record, or a list or an optional of one of those.
 */
final class RecordCodec {
  private RecordCodec() {}

  static <B extends Message.Builder> B encode(Object record, B message) {
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      FieldDescriptor field = field(message.getDescriptorForType(), component.getName());
      Object value = read(component, record);
      if (value instanceof List<?> items) {
        items.forEach(item -> message.addRepeatedField(field, encode(item, field, message)));
      } else if (value instanceof Optional<?> optional) {
        optional.ifPresent(item -> message.setField(field, encode(item, field, message)));
      } else if (value instanceof OptionalDouble optional) {
        optional.ifPresent(number -> message.setField(field, number));
      } else {
        message.setField(field, encode(value, field, message));
      }
    }
    return message;
  }

  /** Returns a value as a field of {@code parent} holds it. */
  static Object encode(Object value, FieldDescriptor field, Message.Builder parent) {
    if (value instanceof SparseVector vector) {
      return PartCodec.encode(vector);
    } else if (value instanceof BranchingRow row) {
      return PartCodec.encode(row);
    } else if (value instanceof ScenarioPoint point) {
      return SliceAnswer.Point.newBuilder()
          .setValues(PartCodec.encode(point.values()))
          .setCost(point.cost())
          .build();
    } else if (value instanceof SubproblemSettings settings) {
      return SamplingCodec.encode(settings);
    } else if (value instanceof SliceResult.Solved solved) {
      return SamplingCodec.encode(solved);
    } else if (value instanceof Enum<?> constant) {
      return field.getEnumType().findValueByName(prefix(field) + constant.name());
    }
    return value instanceof Record
        ? encode(value, parent.newBuilderForField(field)).build()
        : value;
  }

  static <T> T decode(Class<T> type, Message message) throws BadMessage {
    RecordComponent[] components = type.getRecordComponents();
    Object[] values = new Object[components.length];
    for (int index = 0; index < values.length; index++) {
      values[index] = decode(components[index], message);
    }
    try {
      return type.getDeclaredConstructor(
              Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new))
          .newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new BadMessage("a record is damaged: " + Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private static Object decode(RecordComponent component, Message message) throws BadMessage {
    FieldDescriptor field = field(message.getDescriptorForType(), component.getName());
    Object value = message.getField(field);
    Type declared = component.getGenericType();
    Class<?> type =
        (Class<?>)
            (declared instanceof ParameterizedType of ? of.getActualTypeArguments()[0] : declared);
    if (value instanceof List<?> items) {
      return PartCodec.decodeAll(items, item -> decode(type, field, item));
    }
    boolean absent = field.hasPresence() && !message.hasField(field);
    if (component.getType() == Optional.class) {
      return absent ? Optional.empty() : Optional.of(decode(type, field, value));
    } else if (type == OptionalDouble.class) {
      return absent ? OptionalDouble.empty() : OptionalDouble.of((Double) value);
    } else if (absent && type != SparseVector.class) {
      throw new BadMessage("a record lacks its " + field.getName());
    }
    return decode(type, field, value);
  }

  /**
   * Reads one value of a field. An enum's value that a later release has added reads as its first.
   */
  static Object decode(Class<?> type, FieldDescriptor field, Object value) throws BadMessage {
    if (value instanceof Entries entries) {
      return PartCodec.decode(entries);
    } else if (value instanceof BranchRow row) {
      return PartCodec.decode(row);
    } else if (value instanceof SliceAnswer.Point point) {
      return new ScenarioPoint(
          PartCodec.decode(point.getValues()), PartCodec.finite(point.getCost()), false);
    } else if (value instanceof SolveTerms terms) {
      return SamplingCodec.decode(terms);
    } else if (value instanceof SliceAnswer.Solved solved) {
      return SamplingCodec.decode(solved);
    } else if (value instanceof EnumValueDescriptor named) {
      return Stream.<Object>of(type.getEnumConstants())
          .filter(constant -> named.getName().equals(prefix(field) + constant))
          .findFirst()
          .orElse(type.getEnumConstants()[0]);
    } else if (value instanceof Double number && number.isNaN()) {
      throw new BadMessage("a record has NaN in place of a number");
    }
    return value instanceof Message inner ? decode(type, inner) : value;
  }

  /** Returns the field whose name is {@code name}, apart from case and underscores. */
  static FieldDescriptor field(Descriptor message, String name) {
    return message.getFields().stream()
        .filter(field -> field.getJsonName().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(message.getName() + " needs a field " + name));
  }

  private static String prefix(FieldDescriptor field) {
    return field.getEnumType().getName().toUpperCase(Locale.ROOT) + "_";
  }

  private static Object read(RecordComponent component, Object record) {
    try {
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(record.getClass() + " must be public", e);
    }
  }
}
