package io.vppmaglev.operator.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.crds.v1alpha1.AddressPoolResource;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One address for a VIP and for a backend, which would crash VPP. */
final class VipAddressesTest {
  private final World world = new World();

  @BeforeEach
  void serve() {
    world.backend("a", "198.51.100.1");
    world.backend("b", "198.51.100.2");
    world.frontend("web", "192.0.2.9", 0, "a", "b");
    world.reconcile();
  }

  @Test
  void newBackendAtAVipIsLeftOutAndNamedOnBothResources() {
    world.backend("loop", "192.0.2.9");
    world.frontend("web", "192.0.2.9", 0, "a", "loop");
    assertThat(world.served()).singleElement().asString().endsWith("[198.51.100.1]");
    assertThat(world.refs("web")).isEqualTo(Reason.BACKEND_AT_VIP);
    assertThat(world.verdicts(BackendResource.class, "loop").getLast().message())
        .isEqualTo("192.0.2.9 is the address of frontend web.ns");
    assertThat(world.reconcile()).isEmpty();
  }

  @Test
  void backendThatIsEditedToAVipKeepsItsLastAddress() {
    List<String> before = world.served();
    world.backend("b", "192.0.2.9");
    assertThat(world.served()).isEqualTo(before);
    assertThat(world.refs("web")).isEqualTo(Reason.BACKEND_AT_VIP);
  }

  @Test
  void anotherTenantsFrontendCannotTakeAServingBackendsAddress() {
    List<String> before = world.served();
    world.backend("other/x", "198.51.100.7");
    world.frontend("other/grab", "198.51.100.2", 80, "x");
    assertThat(world.served()).isEqualTo(before);
    assertThat(world.accepted("other/grab")).isEqualTo(Reason.CONFLICT);
  }

  @Test
  void frontendsThatAreEachOthersBackendsGetNeither() {
    world.backend("one", "192.0.2.1");
    world.backend("two", "192.0.2.2");
    world.frontend("f1", "192.0.2.1", 80, "a", "two");
    world.frontend("f2", "192.0.2.2", 80, "a", "one");
    world.reconcile();
    assertThat(world.config("n1").backends()).containsOnlyKeys("a.ns", "b.ns");
    assertThat(world.reconcile()).isEmpty();
  }

  @Test
  void poolHandsOutNoAddressOfANodeOrABackend() {
    world.node("w", "workers", Map.of(), "198.51.100.3");
    world.put(AddressPoolResource.class, "p", "{addresses: [198.51.100.1-198.51.100.9]}");
    world.service("shop");
    assertThat(world.addresses().get("shop")).containsExactly("198.51.100.4");
  }
}
