package dev.recourse.master.checkpoint;

import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.PartCodec;
import dev.recourse.proto.v1.StoredSearch;
import dev.recourse.stochastic.checkpoint.SavedSearch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Converts a search's state to its message and back. */
final class SearchCodec {
  private SearchCodec() {}

  static StoredSearch encode(SavedSearch search) {
    SearchState state = search.state();
    StoredSearch.Builder stored =
        StoredSearch.newBuilder()
            .setMethod(search.method())
            .setColumns(search.columns())
            .setClosedBound(state.closedBound())
            .setRootBound(state.rootBound())
            .setNodes(state.nodes());
    Map<BranchingDecision, Integer> indices = new LinkedHashMap<>();
    for (SearchState.OpenNode node : state.openNodes()) {
      StoredSearch.Open.Builder open = StoredSearch.Open.newBuilder().setBound(node.bound());
      node.decisions()
          .forEach(
              decision ->
                  open.addPath(indices.computeIfAbsent(decision, unused -> indices.size())));
      stored.addOpen(open);
    }
    indices.keySet().forEach(decision -> stored.addBranchings(encode(decision)));
    state.cuts().forEach(cut -> stored.addCuts(encode(cut)));
    for (PricedColumn column : state.columns()) {
      stored.addPriced(
          StoredSearch.PricedColumn.newBuilder()
              .setCost(column.cost())
              .setUpper(column.upper())
              .setEntries(PartCodec.encode(column.entries()))
              .addAllTag(column.tag()));
    }
    state
        .incumbent()
        .ifPresent(
            best ->
                stored
                    .getBestBuilder()
                    .setValues(PartCodec.encode(best.values()))
                    .setObjective(best.objective()));
    return stored.build();
  }

  private static StoredSearch.Row encode(Cut cut) {
    return StoredSearch.Row.newBuilder()
        .setFamily(cut.family())
        .setTerms(PartCodec.encode(cut.terms()))
        .setLower(cut.lower())
        .setUpper(cut.upper())
        .addAllTag(cut.tag())
        .build();
  }

  private static StoredSearch.Branching encode(BranchingDecision decision) {
    StoredSearch.Branching.Builder stored = StoredSearch.Branching.newBuilder();
    if (decision instanceof BranchingDecision.Bounds bounds) {
      stored
          .getRangeBuilder()
          .setColumn(bounds.column())
          .setLower(bounds.lower())
          .setUpper(bounds.upper());
    } else if (decision instanceof BranchingDecision.Row row) {
      stored.setRow(encode(row.row()));
    } else if (decision instanceof BranchingDecision.Rule rule) {
      stored.getRuleBuilder().setName(rule.name()).addAllTag(rule.tag());
    }
    return stored.build();
  }

  static SavedSearch decode(StoredSearch stored) throws BadMessage {
    List<BranchingDecision> decisions =
        PartCodec.decodeAll(stored.getBranchingsList(), SearchCodec::decision);
    List<SearchState.OpenNode> open = new ArrayList<>();
    for (StoredSearch.Open node : stored.getOpenList()) {
      if (node.getPathList().stream().anyMatch(index -> index < 0 || index >= decisions.size())) {
        throw new BadMessage("the checkpoint is damaged: a node has an unknown branching");
      }
      open.add(
          new SearchState.OpenNode(
              node.getPathList().stream().map(decisions::get).toList(), number(node.getBound())));
    }
    Optional<FeasibleSolution> best =
        stored.hasBest()
            ? Optional.of(
                new FeasibleSolution(
                    PartCodec.decode(stored.getBest().getValues()),
                    number(stored.getBest().getObjective())))
            : Optional.empty();
    List<PricedColumn> priced =
        PartCodec.decodeAll(
            stored.getPricedList(),
            column ->
                new PricedColumn(
                    number(column.getCost()),
                    number(column.getUpper()),
                    PartCodec.decode(column.getEntries()),
                    column.getTagList()));
    return new SavedSearch(
        stored.getMethod(),
        stored.getColumns(),
        new SearchState(
            open,
            PartCodec.decodeAll(stored.getCutsList(), SearchCodec::cut),
            priced,
            best,
            number(stored.getClosedBound()),
            number(stored.getRootBound()),
            stored.getNodes()));
  }

  private static Cut cut(StoredSearch.Row row) throws BadMessage {
    return new Cut(
        row.getFamily(),
        PartCodec.decode(row.getTerms()),
        number(row.getLower()),
        number(row.getUpper()),
        row.getTagList());
  }

  private static BranchingDecision decision(StoredSearch.Branching stored) throws BadMessage {
    return switch (stored.getKindCase()) {
      case RANGE ->
          new BranchingDecision.Bounds(
              stored.getRange().getColumn(),
              number(stored.getRange().getLower()),
              number(stored.getRange().getUpper()));
      case ROW -> new BranchingDecision.Row(cut(stored.getRow()));
      case RULE ->
          new BranchingDecision.Rule(stored.getRule().getName(), stored.getRule().getTagList());
      case KIND_NOT_SET -> throw new BadMessage("the checkpoint is damaged: a branching is empty");
    };
  }

  /** Every comparison with NaN is false, so a search could take such a bound for a proof. */
  private static double number(double value) throws BadMessage {
    if (Double.isNaN(value)) {
      throw new BadMessage("the checkpoint is damaged: it has NaN in place of a number");
    }
    return value;
  }
}
