package io.vppmaglev.operator.resolve;

import io.vppmaglev.core.config.Backend;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.BackendSpec;
import io.vppmaglev.crds.v1alpha1.MaglevResource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What each Backend is to a group. A field that cannot be used keeps the value it is served with.
 */
final class Backends {
  private final Map<String, BackendResource> resources = new HashMap<>();
  private final Map<String, Backend> valid = new HashMap<>();
  private final Map<Subject, List<Verdict>> verdicts = new HashMap<>();
  private final HealthChecks checks;
  private final Published published;
  private final VipAddresses vips;

  /** A backend as it is served, with its check's name qualified. */
  record Server(
      IpAddress address, @Nullable String healthCheck, BackendSpec.@Nullable State state) {
    static Server of(BackendSpec spec) {
      return new Server(IpAddress.parse(spec.address()), spec.healthCheck(), spec.state());
    }

    BackendSpec toSpec() {
      return new BackendSpec(
          address.toString(), healthCheck, state == BackendSpec.State.ENABLED ? null : state);
    }
  }

  /** Both can be present: the backend then serves in an earlier form. */
  record Finding(Optional<Server> server, Optional<Verdict> fault) {}

  Backends(List<BackendResource> all, HealthChecks checks, Published published, VipAddresses vips) {
    this.vips = vips;
    this.checks = checks;
    this.published = published;
    for (BackendResource resource : all) {
      resources.put(resource.qualifiedName(), resource);
      try {
        Backend backend = resource.spec().toConfig();
        valid.put(resource.qualifiedName(), backend);
        verdicts.put(
            Subject.of(resource),
            List.of(Verdict.ACCEPTED, checkFault(resource, backend).orElse(Verdict.RESOLVED)));
      } catch (IllegalArgumentException e) {
        verdicts.put(Subject.of(resource), List.of(Verdict.invalid(e), Verdict.NOT_CHECKED));
      }
    }
  }

  Map<Subject, List<Verdict>> verdicts() {
    return verdicts;
  }

  /** Empty if there is no such Backend. */
  Optional<Finding> find(Group group, String name) {
    return Optional.ofNullable(resources.get(name)).map(resource -> find(group, name, resource));
  }

  private Finding find(Group group, String name, BackendResource resource) {
    Backend backend = valid.get(name);
    if (backend == null) {
      return faulty(
          resource,
          served(group, name),
          Verdict.refs(Reason.BACKEND_INVALID, "its spec is invalid"));
    }
    String check =
        backend
            .healthCheck()
            .map(local -> MaglevResource.qualify(local, resource.getMetadata().getNamespace()))
            .orElse(null);
    BackendSpec.State state = resource.spec().state();
    Optional<Verdict> atVip = vips.fault(group, backend.address());
    atVip.ifPresent(fault -> verdicts.put(Subject.of(resource), List.of(Verdict.ACCEPTED, fault)));
    Optional<Verdict> addressFault =
        group.allowedBackends().test(backend.address())
            ? atVip
            : Optional.of(
                Verdict.refs(
                    Reason.BACKEND_NOT_ALLOWED,
                    backend.address()
                        + " is outside the allowedBackends of NodeGroup "
                        + Text.quote(group.name())));
    boolean allowed = addressFault.isEmpty();
    Optional<Verdict> fault = addressFault.or(() -> checkFault(resource, backend));
    var asWritten = new Server(backend.address(), check, state);
    if (fault.isEmpty()) {
      return new Finding(Optional.of(asWritten), fault);
    }
    boolean checkKnown = check == null || checks.usable().containsKey(check);
    Optional<Server> mended =
        allowed && checkKnown
            ? Optional.of(asWritten)
            : served(group, name)
                .map(
                    last ->
                        new Server(
                            allowed ? backend.address() : last.address(),
                            checkKnown ? check : last.healthCheck(),
                            state));
    return faulty(resource, mended, fault.get());
  }

  Optional<Server> served(Group group, String name) {
    return published
        .backend(group.name(), name)
        .map(Server::of)
        .filter(server -> vips.fault(group, server.address()).isEmpty());
  }

  private Optional<Verdict> checkFault(BackendResource resource, Backend backend) {
    return backend
        .healthCheck()
        .flatMap(check -> checks.fault(check, resource.getMetadata().getNamespace()));
  }

  private static Finding faulty(BackendResource resource, Optional<Server> server, Verdict fault) {
    return new Finding(
        server,
        Optional.of(
            Verdict.refs(
                fault.reason(),
                "Backend "
                    + Text.quote(resource.getMetadata().getName())
                    + ": "
                    + fault.message()
                    + (server.isPresent()
                        ? ", so it serves as it last did"
                        : ", so it is left out"))));
  }
}
