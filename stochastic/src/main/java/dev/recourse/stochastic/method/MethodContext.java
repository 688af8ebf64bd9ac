package dev.recourse.stochastic.method;

import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.decomposition.CheckpointHandle;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.MasterSearch;
import dev.recourse.stochastic.decomposition.ModelViews;
import dev.recourse.stochastic.decomposition.PassRunner;
import dev.recourse.stochastic.decomposition.SolveProgress;
import dev.recourse.stochastic.decomposition.TaskDispatcher;
import dev.recourse.stochastic.option.OptionValues;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The parts that a method may build one search from. The method hands each of its classes the parts
 * that it uses, and not this record.
 *
 * @param master one whose LP is not unbounded. A model with a formulation of its own has none.
 * @param threads how many the search may use in this process
 * @param dispatcher starts passes that a node of the tree waits for
 * @param passes runs those that the caller waits for
 * @param doubts is told why an answer could not be confirmed
 */
public record MethodContext(
    ModelViews views,
    Optional<MasterProblem> master,
    OptionValues options,
    SearchLimits limits,
    int threads,
    TaskDispatcher dispatcher,
    PassRunner passes,
    MasterSearch tree,
    SolveProgress progress,
    CheckpointHandle checkpoints,
    Consumer<String> doubts) {}
