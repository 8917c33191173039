package io.vppmaglev.lab.chaos;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.lab.fabric.ClusterNode;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;

/** Causes each fault, and takes its cause away again. All its choices come from the seed. */
final class Saboteur {
  private final Testbed bed;
  private final Convergence convergence;
  private final Connections connections;
  private final Callers callers;
  private final Random random;
  private final Iterator<Mistake> mistakes;

  Saboteur(
      Testbed bed, Convergence convergence, Connections connections, Callers callers, long seed) {
    this.bed = bed;
    this.convergence = convergence;
    this.connections = connections;
    this.callers = callers;
    random = new Random(seed);
    var shuffled = new ArrayList<>(List.of(Mistake.values()));
    Collections.shuffle(shuffled, random);
    mistakes = Iterators.cycle(shuffled);
  }

  void inflict(Fault fault) throws IOException {
    switch (fault) {
      case KILL_AGENT -> {
        edit();
        killAgent();
      }
      case FREEZE_AGENT -> freezeAgent();
      case KILL_OPERATOR -> killOperator();
      case KILL_API_SERVER -> killApiServer();
      case GOOD_CONFIG -> edit();
      case BROKEN_CONFIG -> breakConfig();
      case STALL_SUBSCRIBER -> {
        callers.stallSubscriber();
        edit();
      }
      case DRAIN_BACKEND -> drainBackend();
      case FAIL_BACKEND -> failBackend();
      case DRAIN_NODE ->
          takeOut(node -> node.annotate("drain", "true"), node -> node.annotate("drain", "false"));
      case KILL_VPP ->
          takeOut(node -> node.balancer().vpp().stop(), node -> node.balancer().restartVpp());
      case STALL_VPP ->
          takeOut(node -> node.balancer().vpp().freeze(), node -> node.balancer().vpp().thaw());
      case RESTART_VPP -> anyNode().balancer().restartVpp();
    }
  }

  private void edit() {
    bed.intent.edit(random);
    say("weights " + bed.intent.serving(Intent.EDITED));
    bed.cluster.apply(bed.intent.checks() + bed.intent.editedFrontend());
  }

  private void killAgent() {
    pause(0, 200);
    say("SIGKILL to the agent of " + bed.nodes.getLast().name());
    bed.nodes.getLast().restartAgent("KILL");
  }

  /** Up to four times the probes' time-out, and past the time for which VPP may be silent. */
  private void freezeAgent() {
    Program agent = anyNode().agent();
    agent.signal("STOP");
    edit();
    pause(1000, 8000);
    agent.signal("CONT");
  }

  /** The operator that lasts is frozen until another leads. That one is killed at work. */
  private void killOperator() {
    String lasting = leader();
    try (Program doomed = Testbed.startOperator(bed.cluster)) {
      bed.operator.signal("STOP");
      Convergence.await("whether another operator leads", true, () -> !leader().equals(lasting));
      bed.operator.signal("CONT");
      convergence.awaitEverything();
      convergence.moveMarker();
      pause(0, 100);
      say("SIGKILL to the leader, process " + doomed.pid());
    }
    failBackend();
  }

  private void killApiServer() throws IOException {
    convergence.moveMarker();
    for (ClusterNode node : bed.nodes) {
      node.closeApiServer();
    }
    bed.cluster.killApiServer();
    if (random.nextBoolean()) {
      killAgent();
    }
    failBackend();
    bed.cluster.reviveApiServer();
    bed.nodes.forEach(ClusterNode::openApiServer);
  }

  private void breakConfig() {
    Mistake mistake = mistakes.next();
    say(mistake.toString());
    Runnable mend = mistake.make(bed);
    convergence.awaitEverything();
    connections.settle();
    mend.run();
  }

  private void drainBackend() {
    String worker = anyServingWorker();
    say("pause " + worker);
    bed.cluster.apply(bed.intent.editedBackend(worker, "Paused"));
    expectOut(worker);
    bed.cluster.apply(bed.intent.editedBackend(worker, "Enabled"));
  }

  private void failBackend() {
    String worker = anyServingWorker();
    say(worker + " fails its check");
    connections.excusing(
        worker,
        () -> {
          bed.failCheck(worker);
          expectOut(worker);
        });
    bed.passCheck(worker);
  }

  private void expectOut(String worker) {
    bed.intent.setOut(worker, true);
    convergence.awaitServers();
    connections.settle();
    bed.intent.setOut(worker, false);
  }

  /** The other node has to carry every connection before this one comes back. */
  private void takeOut(Consumer<ClusterNode> out, Consumer<ClusterNode> back) {
    ClusterNode node = anyNode();
    out.accept(node);
    convergence.awaitRoutes(bed.nodes.stream().filter(other -> !other.equals(node)).toList());
    connections.settle();
    back.accept(node);
  }

  private String leader() {
    return String.valueOf(
        bed.cluster
            .client()
            .leases()
            .withName("maglev-operator")
            .require()
            .getSpec()
            .getHolderIdentity());
  }

  private ClusterNode anyNode() {
    ClusterNode node = bed.nodes.get(random.nextInt(bed.nodes.size()));
    say("on " + node.name());
    return node;
  }

  private String anyServingWorker() {
    Set<String> serving = bed.intent.serving(Intent.EDITED).keySet();
    return Iterables.get(serving, random.nextInt(serving.size()));
  }

  private void pause(int leastMillis, int mostMillis) {
    int millis = random.nextInt(leastMillis, mostMillis);
    say("wait " + millis + " ms");
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(millis));
  }

  private static void say(String what) {
    System.out.println("        " + what);
  }
}
