package io.vppmaglev.operator.resolve;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Table;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.crds.v1alpha1.BackendSpec;
import io.vppmaglev.crds.v1alpha1.Catalog;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The addresses that a group has turned out to need both for a VIP and for a backend. The VIP keeps
 * them: VPP would hand such a backend's packets back to the load balancer, and can crash on that.
 */
final class VipAddresses {
  private final Table<String, String, String> owners = HashBasedTable.create();

  /** Notes the clashes in each group's catalog, and returns whether any is new. */
  boolean learn(Map<String, Catalog> catalogs) {
    int known = owners.size();
    catalogs.forEach(
        (group, catalog) -> {
          Set<String> servers =
              catalog.backends().values().stream().map(BackendSpec::address).collect(toSet());
          catalog
              .frontends()
              .forEach(
                  (name, frontend) -> {
                    if (servers.contains(frontend.address())) {
                      owners.row(group).putIfAbsent(frontend.address(), name);
                    }
                  });
        });
    return owners.size() > known;
  }

  /** Why a backend cannot have this address in the group, if it cannot. */
  Optional<Verdict> fault(Group group, IpAddress address) {
    return owners.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(owners.get(group.name(), address.toString()))
            .map(
                owner ->
                    Verdict.refs(
                        Reason.BACKEND_AT_VIP, address + " is the address of frontend " + owner));
  }
}
