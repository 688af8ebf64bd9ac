package dev.recourse.stochastic.patterns;

import dev.recourse.engine.heuristics.DivingHeuristic;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.method.MethodClaim;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.RecourseBlocks;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.symmetry.InterchangeableItems;
import dev.recourse.stochastic.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * Branch-and-price for a recourse that falls into blocks, each of which depends on a few binaries
 * of its own, as a room's overtime depends on the cases in it. A column is a pattern of a block's
 * binaries with its true expected cost, so the LP cannot pool the risks of half cases.
 */
public record DantzigWolfeMethod() implements SolutionMethod {
  /** A block's table then takes 8 MB, and is read in a millisecond or two. */
  private static final int MOST_LINKS = 20;

  /** With fewer links a block has little risk to pool, and Benders has general cuts besides. */
  private static final int LINKS_TO_GO_FIRST = 6;

  /** The tables of all blocks take at most 128 MB. */
  private static final long MOST_PATTERNS = 1 << 24;

  @Override
  public String name() {
    return "dantzig-wolfe";
  }

  @Override
  public Optional<String> obstacle(TwoStageModel model) {
    Optional<String> general = SolutionMethod.super.obstacle(model);
    return general.isPresent() || hasSmallBlocks(model)
        ? general
        : Optional.of(
            "the second stage must be continuous and fall into blocks that each depend on at most "
                + MOST_LINKS
                + " binaries of their own");
  }

  @Override
  public Optional<String> obstacle(TwoStageModel model, Risk risk) {
    return obstacle(model)
        .or(() -> risk.isNeutral() ? Optional.empty() : Optional.of("CVaR joins the blocks"));
  }

  @Override
  public MethodClaim claim(TwoStageModel model, OptionValues options) {
    if (obstacle(model).isPresent()) {
      return MethodClaim.NONE;
    }
    int links = model.linkingVariables().cardinality();
    return links >= LINKS_TO_GO_FIRST * new RecourseBlocks(model).count()
        ? MethodClaim.FASTEST
        : MethodClaim.FAIR;
  }

  @Override
  public OptionalLong leastTrial(TwoStageModel model) {
    return obstacle(model).isEmpty() ? OptionalLong.of(0) : OptionalLong.empty();
  }

  @Override
  public TreeResult search(MethodContext context) {
    TwoStageModel model = context.views().model();
    MasterProblem master = context.master().orElseThrow();
    List<InterchangeableItems> symmetries = InterchangeableItems.in(model);
    PatternPricer pricer = new PatternPricer(context, master, PatternBlock.of(model, symmetries));
    List<Plugin> plugins = new ArrayList<>(List.of(pricer, new DivingHeuristic(master.integers)));
    plugins.addAll(symmetries);
    return context
        .tree()
        .run(new Formulation.Setup(pricer.lp, master.integers, plugins, NodeOrder.PLUNGE, Map::of));
  }

  private static boolean hasSmallBlocks(TwoStageModel model) {
    if (model.hasIntegerRecourse()
        || model.oracle().isPresent()
        || model.structure().isPresent()
        || model.nonBinaryLink().isPresent()) {
      return false;
    }
    RecourseBlocks blocks = new RecourseBlocks(model);
    int[] sizes =
        IntStream.range(0, blocks.count()).map(block -> blocks.links(block).length).toArray();
    return sizes.length > 1
        && (1L + sizes.length) * (1 + model.core().firstVariables()) <= Task.MOST_NUMBERS
        && Arrays.stream(sizes).allMatch(size -> size > 0 && size <= MOST_LINKS)
        && Arrays.stream(sizes).mapToLong(size -> 1L << size).sum() <= MOST_PATTERNS
        && IntStream.range(0, sizes.length)
                .flatMap(block -> Arrays.stream(blocks.links(block)))
                .distinct()
                .count()
            == Arrays.stream(sizes).sum()
        && Arrays.stream(sizes).sum() == model.linkingVariables().cardinality();
  }
}
