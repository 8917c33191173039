package io.vppmaglev.core.config;

import static java.util.Objects.requireNonNull;

import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Suggestion;
import io.vppmaglev.core.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules that span several objects of a config. */
final class CrossChecks {
  /** The search stops here: nobody reads further, and each suggestion scans every name. */
  private static final int MOST_PROBLEMS = 50;

  private final List<Problem> problems = new ArrayList<>();
  private final Map<IpAddress, Claims> claims = new HashMap<>();
  private final LbSettings lb;
  private final Map<String, Backend> backends;

  /** What earlier frontends have settled about one VIP address. */
  private static final class Claims {
    final Map<Listener, String> owners = new LinkedHashMap<>();
    Map.@Nullable Entry<String, Family> encapsulation;
  }

  private CrossChecks(LbSettings lb, Map<String, Backend> backends) {
    this.lb = lb;
    this.backends = backends;
  }

  static List<Problem> of(
      LbSettings lb,
      Set<String> healthChecks,
      Map<String, Backend> backends,
      Map<String, Frontend> frontends) {
    var checks = new CrossChecks(lb, backends);
    backends.forEach(
        (name, backend) ->
            backend
                .healthCheck()
                .ifPresent(
                    check -> {
                      if (!healthChecks.contains(check)) {
                        checks.missing(
                            List.of("backends", name, "healthcheck"),
                            "health check",
                            check,
                            healthChecks);
                      }
                    }));
    frontends.forEach(checks::frontend);
    return checks.problems;
  }

  private void frontend(String name, Frontend frontend) {
    Listener listener = frontend.listener();
    Claims address = claims.computeIfAbsent(listener.address(), _ -> new Claims());
    claimListener(name, listener, address);
    familyOf(name, frontend).ifPresent(family -> claimFamily(name, family, address));
  }

  private void claimListener(String name, Listener listener, Claims address) {
    // An all-port listener is alone on its address, so only the first can be one.
    Optional<Listener> rival =
        address.owners.containsKey(listener)
            ? Optional.of(listener)
            : address.owners.keySet().stream().findFirst().filter(listener::overlaps);
    if (rival.isEmpty()) {
      address.owners.put(listener, name);
      return;
    }
    String owner = Text.quote(requireNonNull(address.owners.get(rival.get())));
    add(
        List.of("frontends", name, "address"),
        listener.port().equals(rival.get().port())
            ? listener + " is already frontend " + owner
            : listener
                + " cannot stand beside "
                + rival.get()
                + " of frontend "
                + owner
                + ": VPP takes either all ports of an address or single ones");
  }

  private Optional<Family> familyOf(String name, Frontend frontend) {
    Family family = null;
    for (int i = 0; i < frontend.pools().size(); i++) {
      for (String member : frontend.pools().get(i).backends().keySet()) {
        Backend backend = backends.get(member);
        List<String> path = List.of("frontends", name, "pools", "[" + i + "]", "backends", member);
        if (backend == null) {
          missing(path, "backend", member, backends.keySet());
        } else if (family == null) {
          family = backend.address().family();
        } else if (family != backend.address().family()) {
          add(
              path,
              "is "
                  + backend.address().family()
                  + " among "
                  + family
                  + " backends: a frontend's backends must be of one address family");
        }
      }
    }
    return Optional.ofNullable(family);
  }

  private void claimFamily(String name, Family family, Claims address) {
    List<String> path = List.of("frontends", name, "pools");
    if (lb.source(family).isEmpty()) {
      add(
          path,
          "has " + family + " backends, but there is no " + family + " source address for GRE");
    }
    if (address.encapsulation == null) {
      address.encapsulation = Map.entry(name, family);
    } else if (address.encapsulation.getValue() != family) {
      add(
          path,
          "has "
              + family
              + " backends, but frontend "
              + Text.quote(address.encapsulation.getKey())
              + " on the same address has "
              + address.encapsulation.getValue()
              + " ones: VPP allows one backend family for each address");
    }
  }

  private void missing(List<String> path, String kind, String name, Set<String> known) {
    if (problems.size() < MOST_PROBLEMS) {
      add(path, "no " + kind + " " + Text.quote(name) + Suggestion.forWord(name, known));
    }
  }

  private void add(List<String> path, String message) {
    if (problems.size() < MOST_PROBLEMS) {
      problems.add(new Problem(path, message));
    }
  }
}
