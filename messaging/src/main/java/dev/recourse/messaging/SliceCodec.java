package dev.recourse.messaging;

import static dev.recourse.messaging.PartCodec.finite;

import dev.recourse.proto.v1.SliceAnswer;
import dev.recourse.stochastic.task.ScenarioPoint;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import java.util.Optional;
import java.util.OptionalDouble;

/** Converts the answer for one slice to a message, and back. */
final class SliceCodec {
  private SliceCodec() {}

  static SliceAnswer encode(SliceResult result) {
    SliceAnswer.Builder answer = SliceAnswer.newBuilder();
    if (result instanceof SliceResult.Value value) {
      answer
          .getValueBuilder()
          .setRelaxed(value.relaxed())
          .setSlope(PartCodec.encode(value.slope()));
      value.exact().ifPresent(answer.getValueBuilder()::setExact);
    } else if (result instanceof SliceResult.Infeasible proof) {
      answer
          .getInfeasibleBuilder()
          .setScenario(proof.scenario())
          .setMargin(proof.margin())
          .setSlope(PartCodec.encode(proof.slope()));
    } else if (result instanceof SliceResult.Separated separated) {
      separated.cut().map(PartCodec::encode).ifPresent(answer.getSeparatedBuilder()::setRow);
    } else if (result instanceof SliceResult.Optima optima) {
      answer
          .getOptimaBuilder()
          .addAllOptima(optima.optima().stream().map(SliceCodec::encode).toList());
    } else if (result instanceof SliceResult.Each each) {
      answer.getEachBuilder().addAllCosts(each.costs());
    } else if (result instanceof SliceResult.Solved solved) {
      answer.setSolved(SamplingCodec.encode(solved));
    } else {
      answer.setUnboundedScenario(((SliceResult.Unbounded) result).scenario());
    }
    return answer.build();
  }

  private static SliceAnswer.Optimum encode(SliceResult.Optimum optimum) {
    SliceAnswer.Optimum.Builder encoded =
        SliceAnswer.Optimum.newBuilder().setPoint(encode(optimum.point()));
    optimum.ray().map(SliceCodec::encode).ifPresent(encoded::setRay);
    return encoded.build();
  }

  private static SliceAnswer.Point encode(ScenarioPoint vertex) {
    return SliceAnswer.Point.newBuilder()
        .setValues(PartCodec.encode(vertex.values()))
        .setCost(vertex.cost())
        .build();
  }

  /** Decodes an answer, and checks that it could be the answer for a slice of this kind. */
  static SliceResult decode(Task.Kind kind, Task.Slice slice, SliceAnswer answer)
      throws BadMessage {
    if (kind == Task.Kind.EXACT && answer.hasValue() && !answer.getValue().hasExact()) {
      throw new BadMessage("an answer lacks the exact value that was asked for");
    }
    boolean fits =
        switch (kind) {
          case COMMON_CUT -> answer.hasSeparated();
          case LAGRANGIAN ->
              answer.hasInfeasible() || answer.getOptima().getOptimaCount() == slice.size();
          case COSTS, FORESIGHT -> answer.getEach().getCostsCount() == slice.size();
          case WHOLE_PROBLEM -> answer.hasSolved();
          default -> answer.hasValue() || answer.hasInfeasible() || answer.hasUnboundedScenario();
        };
    if (!fits) {
      throw new BadMessage("an answer does not match its task");
    }
    SliceAnswer.Value value = answer.getValue();
    SliceAnswer.Infeasible proof = answer.getInfeasible();
    return switch (answer.getAnswerCase()) {
      case VALUE ->
          new SliceResult.Value(
              finite(value.getRelaxed()),
              PartCodec.decode(value.getSlope()),
              value.hasExact()
                  ? OptionalDouble.of(finite(value.getExact()))
                  : OptionalDouble.empty());
      case INFEASIBLE ->
          new SliceResult.Infeasible(
              proof.getScenario(), finite(proof.getMargin()), PartCodec.decode(proof.getSlope()));
      case UNBOUNDED_SCENARIO -> new SliceResult.Unbounded(answer.getUnboundedScenario());
      case SEPARATED ->
          new SliceResult.Separated(
              answer.getSeparated().hasRow()
                  ? Optional.of(PartCodec.decode(answer.getSeparated().getRow()))
                  : Optional.empty());
      case OPTIMA ->
          new SliceResult.Optima(
              PartCodec.decodeAll(answer.getOptima().getOptimaList(), SliceCodec::decode));
      case EACH -> SamplingCodec.decode(answer.getEach());
      case SOLVED -> SamplingCodec.decode(answer.getSolved());
      case ANSWER_NOT_SET -> throw new BadMessage("an answer has an empty slice");
    };
  }

  private static SliceResult.Optimum decode(SliceAnswer.Optimum optimum) throws BadMessage {
    if (!optimum.hasPoint()) {
      throw new BadMessage("an answer lacks a scenario's point");
    }
    return new SliceResult.Optimum(
        decode(optimum.getPoint(), false),
        optimum.hasRay() ? Optional.of(decode(optimum.getRay(), true)) : Optional.empty());
  }

  private static ScenarioPoint decode(SliceAnswer.Point point, boolean isRay) throws BadMessage {
    return new ScenarioPoint(PartCodec.decode(point.getValues()), finite(point.getCost()), isRay);
  }
}
