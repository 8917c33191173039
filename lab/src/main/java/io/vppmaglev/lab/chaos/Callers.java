package io.vppmaglev.lab.chaos;

import io.vppmaglev.lab.fabric.ClusterNode;
import io.vppmaglev.lab.net.HttpReply;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.proto.AgentState;
import io.vppmaglev.proto.GetStateRequest;
import io.vppmaglev.proto.MaglevGrpc;
import io.vppmaglev.proto.WatchRequest;
import io.vppmaglev.proto.transport.AgentChannel;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Clients of one agent. Each second, one scrapes it and one reads its state, on new connections.
 */
final class Callers implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 30_000;
  private static final Pattern DROPPED =
      Pattern.compile(
          "grpc_server_handled_total\\{grpc_code=\"ResourceExhausted\",grpc_method=\"WatchEvents\".*}"
              + " (\\d+)");

  private final Netns netns;
  private final String server;
  private final URI metrics;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final AtomicInteger rounds = new AtomicInteger();
  private final BlockingQueue<String> failures = new ArrayBlockingQueue<>(10);
  private Optional<AgentChannel> stalled = Optional.empty();
  private volatile int subscribersDropped;

  Callers(ClusterNode node) {
    var agent = new AgentProcess(node.agent());
    netns = node.balancer().machine().netns();
    server = agent.server();
    metrics = agent.url("/metrics");
  }

  void start() {
    var _ = clock.scheduleWithFixedDelay(this::call, 0, 1, TimeUnit.SECONDS);
  }

  /** Subscribes to everything down to the debug log, and reads no more until the next does. */
  void stallSubscriber() {
    stalled.ifPresent(AgentChannel::close);
    stalled =
        Optional.of(
            netns.enter(
                () -> {
                  AgentChannel channel = connect();
                  var _ =
                      MaglevGrpc.newBlockingStub(channel.grpc())
                          .watchEvents(WatchRequest.newBuilder().setLogLevel("debug").build())
                          .next();
                  return channel;
                }));
  }

  int rounds() {
    return rounds.get();
  }

  /** How many stalls have lasted until the agent's queue was full. */
  int subscribersDropped() {
    return subscribersDropped;
  }

  /** The first few calls that have failed since the last time. */
  List<String> takeFailures() {
    var taken = new ArrayList<String>();
    failures.drainTo(taken);
    return taken;
  }

  @Override
  public void close() {
    clock.shutdownNow();
    stalled.ifPresent(AgentChannel::close);
  }

  private void call() {
    try {
      scrape();
      var _ = netns.enter(this::readState);
      rounds.incrementAndGet();
    } catch (RuntimeException e) {
      var _ = failures.offer("a call to the agent failed: " + e);
    }
  }

  private void scrape() {
    HttpReply reply = HttpReply.get(netns, metrics);
    Matcher dropped = DROPPED.matcher(reply.body());
    if (!dropped.find()) {
      throw new IllegalStateException(
          "a scrape with status " + reply.status() + " has no count of subscribers");
    }
    subscribersDropped = Integer.parseInt(dropped.group(1));
  }

  private AgentState readState() {
    try (AgentChannel channel = connect()) {
      return MaglevGrpc.newBlockingStub(channel.grpc())
          .withDeadlineAfter(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
          .getState(GetStateRequest.getDefaultInstance());
    }
  }

  private AgentChannel connect() {
    return new AgentChannel(server, Optional.empty(), Optional.empty());
  }
}
