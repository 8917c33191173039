package io.vppmaglev.agent.sync;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.reflect.Reflection;
import com.google.common.util.concurrent.Uninterruptibles;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vppmaglev.agent.health.BackendAction;
import io.vppmaglev.agent.health.HealthKeeper;
import io.vppmaglev.agent.health.Member;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.health.Update;
import io.vppmaglev.agent.health.VppFacts;
import io.vppmaglev.agent.probe.ProbeCode;
import io.vppmaglev.agent.probe.ProbeProgress;
import io.vppmaglev.agent.probe.ProbeResult;
import io.vppmaglev.agent.probe.ProbeTally;
import io.vppmaglev.agent.probe.Prober;
import io.vppmaglev.agent.route.Forwarding;
import io.vppmaglev.agent.route.Stance;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.state.StateDirectory;
import io.vppmaglev.agent.warmup.Warmup;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.yaml.ConfigFile;
import io.vppmaglev.core.yaml.Reading;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.lab.vpp.WireTap;
import io.vppmaglev.vpp.ApiObserver;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.Vpp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The agent from probe results to VPP, with scripted probes and a clock that only the test moves.
 * Backend {@code a} has address 198.51.100.1, {@code b} .2, and so on; {@code A} to {@code Z} are
 * their IPv6 likes. Writes are told with those letters, and without the default VIP's key.
 */
final class SyncBench implements BeforeEachCallback, AfterEachCallback {
  static final String WEB = "address: 192.0.2.1, protocol: tcp, port: 80";
  static final VipKey WEB_KEY = VipKey.host(InetAddress.ofLiteral("192.0.2.1"), 6, 80);

  private static final class CutShort extends IOException {}

  private record Probed(
      Prober.Listener listener, ProbeTally tally, Probe probe, ProbeProgress progress) {}

  private final Supplier<LabVpp> vppSource;
  private final Map<String, Probed> probed = new ConcurrentHashMap<>();
  private final BlockingQueue<Update> updates = new LinkedBlockingQueue<>();
  private final AtomicLong clock = new AtomicLong();
  LabVpp vpp;
  WireTap tap;
  HealthKeeper health;
  Warmup warmup;
  Reconciler reconciler;
  boolean provisional;

  /** Takes effect with the next start of the agent. */
  Optional<StateDirectory> state = Optional.empty();

  Forwarding forwarding;
  Consumer<Config> beforeLoad = _ -> {};

  /** Runs when changes are about to be sent, as if VPP took that long over them. */
  Consumer<List<?>> beforeWrite = _ -> {};

  /** Unless negative, the connection is lost once VPP has taken so many more changes. */
  int changesLeft = -1;

  private Dataplane dataplane;

  SyncBench(Supplier<LabVpp> vppSource) {
    this.vppSource = vppSource;
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    vpp = vppSource.get();
    tap = WireTap.to(vpp);
    restartAgent();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    stopAgent();
    tap.close();
    vpp.close();
  }

  void restartAgent() {
    if (health != null) {
      stopAgent();
    }
    reconciler = null;
    updates.clear();
    forwarding = new Forwarding();
    warmup = new Warmup(clock::get, clock.get());
    health =
        new HealthKeeper(
            (backend, target, _, tally, listener) -> {
              probed.put(
                  backend,
                  new Probed(
                      listener,
                      tally,
                      target.check().probe(),
                      ProbeProgress.start(target.check().thresholds())));
              return () -> probed.remove(backend);
            },
            clock::get,
            updates::add);
    health.start();
    connect();
  }

  private void stopAgent() {
    health.close();
    disconnect();
    if (reconciler != null) {
      reconciler.close();
    }
  }

  void connect() {
    try {
      Dataplane real = Vpp.connect(tap.socket(), Duration.ofSeconds(20), ApiObserver.NONE);
      dataplane =
          Reflection.newProxy(
              Dataplane.class,
              (_, method, arguments) -> {
                if (Set.of("apply", "submit").contains(method.getName())) {
                  List<Change> changes =
                      Lists.transform((List<?>) arguments[0], Change.class::cast);
                  beforeWrite.accept(changes);
                  if (changesLeft >= 0 && changesLeft < changes.size()) {
                    var _ = real.apply(changes.subList(0, changesLeft));
                    throw new CutShort();
                  }
                  changesLeft -= changesLeft < 0 ? 0 : changes.size();
                }
                try {
                  return method.invoke(real, arguments);
                } catch (InvocationTargetException e) {
                  throw e.getCause();
                }
              });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void disconnect() {
    if (dataplane != null) {
      dataplane.close();
      dataplane = null;
    }
    if (reconciler != null) {
      reconciler.disconnected();
    }
  }

  /** A frontend; each pool is written like {@code "a b=50"}. */
  static String frontend(String name, String keys, String... pools) {
    String list =
        IntStream.range(0, pools.length)
            .mapToObj(
                i ->
                    "{name: p%d, backends: {%s}}"
                        .formatted(
                            i, pools[i].replaceAll("(\\w)(?:=(\\d+))?( |$)", "$1: {weight: $2},")))
            .collect(joining(", "));
    return "%s: {%s, pools: [%s]}".formatted(name, keys, list);
  }

  /** A config with the backends that its frontends name. */
  static String yaml(String... frontends) {
    String all = String.join(", ", frontends);
    String backends =
        Pattern.compile("(\\w): \\{weight")
            .matcher(all)
            .results()
            .map(found -> found.group(1))
            .distinct()
            .map(
                name ->
                    "%s: {address: \"%s\", healthcheck: check}"
                        .formatted(name, address(name).getHostAddress()))
            .collect(joining(", "));
    return """
    maglev:
      vpp: {lb: {ipv4-src-address: 203.0.113.2, ipv6-src-address: "2001:db8::2", startup-min-delay: 5s}}
      healthchecks: {check: {type: tcp, port: 80, interval: 1s, timeout: 1s, rise: 1, fall: 1}}
      backends: {%s}
      frontends: {%s}
    """
        .formatted(backends, all);
  }

  static InetAddress address(String backend) {
    char letter = backend.charAt(0);
    return InetAddress.ofLiteral(
        letter >= 'a' ? "198.51.100." + (letter - 'a' + 1) : "2001:db8:b::" + (letter - 'A' + 1));
  }

  /** Loads a config with all its backends up, gets through the warmup, and forgets the writes. */
  void running(String yaml) {
    load(yaml);
    up(String.join("", probed.keySet()));
    pass(5);
    tap.clear();
  }

  List<String> load(String yaml) {
    try {
      Path file = Files.writeString(Files.createTempFile("maglev", ".yaml"), yaml);
      Reading reading = ConfigFile.read(file);
      Files.delete(file);
      assertThat(reading)
          .isInstanceOfSatisfying(
              Reading.Valid.class,
              valid -> {
                beforeLoad.accept(valid.config());
                health.adopt(valid.config());
              });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return sync();
  }

  /** Passes a probe for each of the letters, and syncs once after all of them. */
  List<String> up(String backends) {
    return probe(backends, new ProbeResult(ProbeCode.L4OK, ""));
  }

  List<String> down(String backends) {
    return probe(backends, new ProbeResult(ProbeCode.L4CON, "connection refused"));
  }

  /** Fails a probe for each of the letters without any answer. */
  List<String> silent(String backends) {
    return probe(backends, new ProbeResult(ProbeCode.L4TOUT, "timed out"));
  }

  List<String> notSent(String backends) {
    return advance(backends, last -> last.progress.afterNotSent("no capability"));
  }

  Snapshot snapshot() {
    return health.snapshot().orElseThrow();
  }

  List<String> apply(String backend, BackendAction action) {
    health.apply(backend, action);
    return sync();
  }

  /** Overrides a weight in the first pool of the frontend "web". */
  List<String> setWeight(String backend, int weight, boolean flush) {
    health.setWeight(new Member("web", "p0", backend), new Weight(weight), flush);
    return sync();
  }

  List<String> pass(int seconds) {
    clock.addAndGet(SECONDS.toNanos(seconds));
    return sync();
  }

  Set<String> probedBackends() {
    return probed.keySet();
  }

  BackendState state(String backend) {
    return health.snapshot().orElseThrow().backend(backend).state();
  }

  SyncReport.Outcome outcome(String frontend) {
    return reconciler.report(new SyncReport.Pending("not synced")).frontends().get(frontend);
  }

  /** The letters of the servers that have buckets in a VIP. */
  String serving(VipKey key) {
    return vpp.vips().stream()
        .filter(vip -> vip.key().equals(key))
        .flatMap(vip -> vip.servers().stream())
        .filter(server -> server.buckets() > 0)
        .map(server -> letters(new IpAddress(server.address()).toString()))
        .sorted()
        .collect(joining());
  }

  /** Lets the agent catch up, and returns what it wrote. */
  List<String> sync() {
    for (Update update = updates.poll(); update != null; update = updates.poll()) {
      accept(update);
    }
    tap.clear();
    try {
      boolean caughtUp = dataplane == null || reconciler == null;
      while (!caughtUp) {
        caughtUp = reconciler.step(dataplane);
      }
    } catch (CutShort _) {
      disconnect();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return tap.writes().stream().map(write -> letters(write.replace(" " + WEB_KEY, ""))).toList();
  }

  private List<String> probe(String backends, ProbeResult result) {
    return advance(
        backends,
        last -> {
          last.tally.noteTime(result, clock.incrementAndGet());
          return last.progress.after(result, last.probe);
        });
  }

  private List<String> advance(String backends, Function<Probed, ProbeProgress> step) {
    for (int i = 0; i < backends.length(); i++) {
      Probed next =
          probed.compute(
              backends.substring(i, i + 1),
              (_, last) -> new Probed(last.listener, last.tally, last.probe, step.apply(last)));
      next.listener.progressed(next.progress);
      accept(Uninterruptibles.takeUninterruptibly(updates));
    }
    return sync();
  }

  /** Waits for the health thread, so that no update is ever on its way. */
  private void observe(VppFacts facts) {
    health.observe(facts);
    var _ = Uninterruptibles.takeUninterruptibly(updates);
  }

  private void accept(Update update) {
    if (reconciler == null) {
      reconciler =
          new Reconciler(
              update.snapshot(),
              new SyncContext(
                  clock::get,
                  () -> Instant.EPOCH.plusNanos(clock.get()),
                  new SimpleMeterRegistry(),
                  _ -> provisional,
                  Optional::empty,
                  this::observe,
                  state),
              warmup,
              new Mirror(),
              forwarding,
              new ConfSync());
    }
    reconciler.accept(update);
  }

  private static String letters(String text) {
    return Pattern.compile("(198\\.51\\.100\\.|2001:db8:b::)(\\d+)")
        .matcher(text)
        .replaceAll(
            found ->
                Character.toString(
                    (found.group(1).contains(":") ? 'A' : 'a')
                        + Integer.parseInt(found.group(2))
                        - 1));
  }

  /** What the agent wants for the route to an address. */
  Stance stance(String address) {
    return forwarding.stanceOn(IpAddress.parse(address));
  }
}
