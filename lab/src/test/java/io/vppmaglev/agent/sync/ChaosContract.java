package io.vppmaglev.agent.sync;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import io.vppmaglev.agent.health.BackendAction;
import io.vppmaglev.lab.vpp.SimulatedVpp;
import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The short form of {@code make chaos}: seeded faults on the simulator, held against a plain model.
 */
abstract class ChaosContract {
  private static final int STEPS = 400;
  private static final Pattern WRITE =
      Pattern.compile("(\\S+) (\\S+(?: tcp/\\d+)?)(?: ([\\d.]+))?(?: (\\d+))?(?: flush)?");

  @RegisterExtension final SyncBench agent;

  private final boolean weighted;
  private final PlainModel model = new PlainModel();
  private final Set<String> judged = new HashSet<>();
  private final Deque<String> story = new ArrayDeque<>();
  private Random random;

  /** VPP's servers with traffic, as the writes so far should have left them. */
  private Map<String, Map<String, Integer>> replayed = new TreeMap<>();

  ChaosContract(VppKind kind) {
    agent = new SyncBench(() -> SimulatedVpp.start(kind));
    weighted = kind == VppKind.WEIGHTED;
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3})
  void vppFollowsTheModelAndNoWriteEmptiesAVipThatCouldServe(long seed) {
    random = new Random(seed);
    edit();
    act("warm up", () -> agent.pass(5));
    for (int step = 0; step < STEPS; step++) {
      switch (random.nextInt(10)) {
        case 0 -> restartAgent();
        case 1 -> loseVpp();
        case 2 -> tamper();
        case 3 -> assertThat(act("idle", () -> agent.pass(30))).as(this::told).isSubsetOf("conf");
        case 4 -> loseVppInMidWrite();
        default -> change();
      }
      assertThat(inVpp()).as(this::told).isEqualTo(model.serving(weighted)).isEqualTo(replayed);
    }
  }

  private void change() {
    String backend = model.configured().get(random.nextInt(model.configured().size()));
    switch (random.nextInt(4)) {
      case 0 -> edit();
      case 1 -> override(backend);
      default -> {
        if (!model.dead.remove(backend) && random.nextInt(3) > 0) {
          model.dead.add(backend);
        }
        judged.remove(backend);
      }
    }
    probe();
  }

  private void edit() {
    model.edit(random);
    judged.retainAll(model.configured());
    act("load " + model.yaml(), () -> agent.load(model.yaml()));
    probe();
  }

  private void override(String backend) {
    boolean pause = random.nextBoolean();
    BackendAction undo = model.held.remove(backend);
    if (undo == null) {
      model.held.put(backend, pause ? BackendAction.RESUME : BackendAction.ENABLE);
    }
    BackendAction action =
        Objects.requireNonNullElse(undo, pause ? BackendAction.PAUSE : BackendAction.DISABLE);
    judged.remove(backend);
    act(action + " " + backend, () -> agent.apply(backend, action));
  }

  /** Overrides end with the process. Meanwhile a backend may die, or the config change. */
  private void restartAgent() {
    agent.restartAgent();
    model.held.clear();
    judged.clear();
    if (random.nextBoolean()) {
      model.edit(random);
    }
    if (random.nextInt(3) == 0) {
      model.dead.add(model.configured().getFirst());
    }
    act("restart the agent with " + model.yaml(), () -> agent.load(model.yaml()));
    if (random.nextBoolean()) {
      act("end hands-off", () -> agent.pass(5));
    }
    probe();
    act("warm up", () -> agent.pass(5));
  }

  private void loseVpp() {
    agent.disconnect();
    story.add("lose VPP");
    if (random.nextBoolean()) {
      agent.vpp.restart();
      replayed.clear();
    }
    for (int left = random.nextInt(5); left > 0; left--) {
      change();
    }
    agent.connect();
    act("reconnect", agent::sync);
  }

  private void loseVppInMidWrite() {
    agent.changesLeft = random.nextInt(4);
    story.add("lose VPP after " + agent.changesLeft + " changes");
    change();
    agent.changesLeft = -1;
    agent.disconnect();
    agent.connect();
    act("reconnect", agent::sync);
  }

  private void tamper() {
    List<Vip> vips = agent.vpp.vips();
    VipKey vip = vips.get(random.nextInt(vips.size())).key();
    Change change =
        random.nextBoolean()
            ? new Change.DeleteVip(vip)
            : new Change.AddServer(vip, SyncBench.address("z"), 100);
    agent.vpp.apply(change);
    replayed = inVpp();
    act("by hand: " + change, () -> agent.pass(30));
  }

  /** Delivers the results that are due, one by one and in any order. */
  private void probe() {
    var due = new ArrayList<>(model.configured());
    due.removeIf(backend -> model.held.containsKey(backend) || !judged.add(backend));
    Collections.shuffle(due, random);
    for (String backend : due) {
      boolean dead = model.dead.contains(backend);
      act(
          backend + (dead ? " fails" : " passes"),
          () -> dead ? agent.down(backend) : agent.up(backend));
    }
  }

  /** Runs what makes the agent sync once, and checks the state after each of its writes. */
  private List<String> act(String what, Supplier<List<String>> action) {
    List<String> writes = action.get();
    story.add(what + " -> " + writes);
    Set<String> servable =
        Maps.filterValues(model.serving(weighted), servers -> !servers.isEmpty()).keySet();
    for (String write : agent.tap.writes()) {
      List<String> serving = servable.stream().filter(this::isServing).toList();
      replay(write);
      assertThat(serving).as(() -> "emptied by " + write + told()).allMatch(this::isServing);
    }
    return writes;
  }

  private boolean isServing(String vip) {
    return !replayed.getOrDefault(vip, Map.of()).isEmpty();
  }

  private void replay(String write) {
    Matcher words = WRITE.matcher(write);
    if (!words.matches()) {
      assertThat(write).isEqualTo("conf");
      return;
    }
    String vip = words.group(2);
    switch (words.group(1)) {
      case "add-vip" -> replayed.put(vip, new TreeMap<>());
      case "del-vip" -> replayed.remove(vip);
      case "del-as" -> replayed.get(vip).remove(words.group(3));
      default -> {
        int weight = Integer.parseInt(Objects.requireNonNullElse(words.group(4), "100"));
        replayed.get(vip).compute(words.group(3), (_, _) -> weight > 0 ? weight : null);
      }
    }
  }

  private Map<String, Map<String, Integer>> inVpp() {
    var held = new TreeMap<String, Map<String, Integer>>();
    for (Vip vip : agent.vpp.vips()) {
      held.put(
          vip.key().toString(),
          vip.servers().stream()
              .filter(server -> server.inUse() && server.weight() > 0)
              .collect(
                  Collectors.toMap(
                      server -> server.address().getHostAddress(),
                      server -> server.weight(),
                      Integer::sum,
                      TreeMap::new)));
    }
    return held;
  }

  private String told() {
    return story.stream()
        .skip(Math.max(0, story.size() - 12))
        .collect(Collectors.joining("\n", " after\n", "\n"));
  }
}
