package dev.recourse.master.jobs;

import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.study.StudyRequest;
import dev.recourse.stochastic.study.StudyResult;
import java.util.List;
import java.util.function.Consumer;

/** Puts jobs and answers into the words and the JSON that the command line has for them. */
public interface Presenter {
  /**
   * Returns a line on the model and how it will be solved.
   *
   * @throws BadInput if no method that the request allows is exact for the model
   */
  String describe(TwoStageModel model, StudyRequest request);

  /** Warns of what a request asks for that will have no effect on a model. */
  void warnOfIdleOptions(TwoStageModel model, StudyRequest request, Consumer<String> warnings);

  String json(StudyResult answer, List<String> warnings, double seconds, double startupSeconds);

  String summary(StudyResult answer, List<String> warnings, double seconds, double startupSeconds);
}
