package dev.recourse.master.jobs;

import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.study.Answer;
import dev.recourse.stochastic.study.Request;
import java.util.List;
import java.util.function.Consumer;

/** Puts jobs and answers into the words and the JSON that the command line has for them. */
public interface Presenter {
  /**
   * Returns a line on the model and how it will be solved.
   *
   * @throws BadInput if no method that the request allows is exact for the model
   */
  String describe(TwoStageModel model, Request request);

  /** Warns of what a request asks for that will have no effect on a model. */
  void warnOfIdleOptions(TwoStageModel model, Request request, Consumer<String> warnings);

  String json(Answer answer, List<String> warnings, double seconds, double startupSeconds);

  String summary(Answer answer, List<String> warnings, double seconds, double startupSeconds);
}
