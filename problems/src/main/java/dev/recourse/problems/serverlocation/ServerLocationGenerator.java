package dev.recourse.problems.serverlocation;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * A random server-location instance, drawn by the rules of Ntaimo and Sen.
 *
 * <p>Servers are opened first, at a cost of 40 to 80. Each client then turns up with probability
 * one half and is served by one server, which earns the client's demand there, 0 to 25. Demand past
 * a server's capacity costs 1000 a unit. Scenarios are distinct and equally likely.
 *
 * @param mostServers the most that may be opened
 * @param zones how many runs of neighbouring servers must each have some open; zero for none
 * @param zoneMinimum how many in each zone
 * @param capacityRatio the capacity of the most servers that may be opened, over the most that all
 *     clients could demand
 */
public record ServerLocationGenerator(
    int servers,
    int clients,
    int scenarios,
    int mostServers,
    int zones,
    int zoneMinimum,
    double capacityRatio,
    long seed) {
  private static final int OVERFLOW_COST = 1000;
  private static final long MOST_ASSIGNMENTS = 1_000_000;
  private static final long MOST_PRESENCES = 10_000_000;

  /** Checks the sizes, and throws {@link BadInput} if they make no instance. */
  public ServerLocationGenerator {
    require(
        (long) servers * clients <= MOST_ASSIGNMENTS,
        "servers times clients is limited to " + MOST_ASSIGNMENTS);
    require(
        (long) scenarios * clients <= MOST_PRESENCES,
        "scenarios times clients is limited to " + MOST_PRESENCES);
    require(
        scenarios <= Math.pow(2, clients),
        clients + " clients have too few combinations for " + scenarios + " distinct scenarios");
    require(zones <= servers, "the zones must number from 0 to " + servers + ", not " + zones);
    require(
        zones == 0 || (zoneMinimum > 0 && zoneMinimum <= Math.min(servers, mostServers) / zones),
        "%s zones cannot each have %s of the %s servers that may be opened"
            .formatted(zones, zoneMinimum, Math.min(servers, mostServers)));
  }

  /** Returns an instance like the paper's: no zones, no limit on servers, and a ratio of 1.5. */
  public static ServerLocationGenerator of(int servers, int clients, int scenarios, long seed) {
    return new ServerLocationGenerator(servers, clients, scenarios, servers, 0, 1, 1.5, seed);
  }

  /** Draws the instance. The same values give the same model. */
  public TwoStageModel model() {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
    List<Variable> variables = new ArrayList<>();
    for (int server = 1; server <= servers; server++) {
      variables.add(Variable.binary("open_" + server, random.nextInt(40, 81)));
    }
    int[][] demand = new int[clients][servers];
    for (int client = 0; client < clients; client++) {
      for (int server = 0; server < servers; server++) {
        demand[client][server] = random.nextInt(26);
        variables.add(
            Variable.binary("serve_" + (client + 1) + "_" + (server + 1), -demand[client][server]));
      }
    }
    for (int server = 1; server <= servers; server++) {
      variables.add(Variable.nonNegative("overflow_" + server, OVERFLOW_COST));
    }
    List<Constraint> constraints = firstStageRows();
    int firstConstraints = constraints.size();
    constraints.addAll(capacityRows(demand));
    List<RandomEntry> presences = new ArrayList<>();
    for (int client = 0; client < clients; client++) {
      presences.add(RandomEntry.rightSide(constraints.size()));
      SparseVector choices = ones(assignment(client, 0), assignment(client + 1, 0));
      constraints.add(Constraint.equalTo("client_" + (client + 1), choices, 0));
    }
    String name = "server_location_" + servers + "_" + clients + "_" + scenarios;
    return new TwoStageModel(
        new CoreModel(name, Sense.MIN, 0, variables, constraints, servers, firstConstraints),
        new Distribution(presences, List.of(outcomes(random))));
  }

  private List<Constraint> firstStageRows() {
    List<Constraint> rows = new ArrayList<>();
    rows.add(Constraint.atMost("servers", ones(0, servers), mostServers));
    for (long zone = 0; zone < zones; zone++) {
      SparseVector members =
          ones((int) (zone * servers / zones), (int) ((zone + 1) * servers / zones));
      rows.add(Constraint.atLeast("zone_" + (zone + 1), members, zoneMinimum));
    }
    return rows;
  }

  private List<Constraint> capacityRows(int[][] demand) {
    int mostDemand =
        Arrays.stream(demand).mapToInt(row -> Arrays.stream(row).max().orElse(0)).sum();
    double capacity = Math.ceil(capacityRatio * mostDemand / Math.min(servers, mostServers));
    List<Constraint> rows = new ArrayList<>();
    for (int server = 0; server < servers; server++) {
      SparseVector.Builder terms = new SparseVector.Builder().add(server, -capacity);
      for (int client = 0; client < clients; client++) {
        terms.add(assignment(client, server), demand[client][server]);
      }
      terms.add(assignment(clients, server), -1);
      rows.add(Constraint.atMost("capacity_" + (server + 1), terms.build(), 0));
    }
    return rows;
  }

  private List<Outcome> outcomes(UniformRandomProvider random) {
    Set<BitSet> drawn = new LinkedHashSet<>();
    while (drawn.size() < scenarios) {
      BitSet present = new BitSet();
      for (int client = 0; client < clients; client++) {
        present.set(client, random.nextBoolean());
      }
      drawn.add(present);
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (BitSet present : drawn) {
      double[] ones = present.stream().mapToDouble(client -> 1).toArray();
      outcomes.add(new Outcome(1.0 / scenarios, present.stream().toArray(), ones));
    }
    return outcomes;
  }

  /** Returns the column of an assignment. The overflows come last, in the place of a client. */
  private int assignment(int client, int server) {
    return servers + client * servers + server;
  }

  private static SparseVector ones(int first, int end) {
    SparseVector.Builder terms = new SparseVector.Builder();
    IntStream.range(first, end).forEach(column -> terms.add(column, 1));
    return terms.build();
  }

  private static void require(boolean condition, String cause) {
    if (!condition) {
      throw new BadInput(cause);
    }
  }
}
