package io.vppmaglev.operator.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.crds.v1alpha1.FrontendResource;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ClaimsTest {
  private static final String VIP = "192.0.2.1";
  private final World world = new World();

  @BeforeEach
  void backends() {
    world.node("n1", "default", Map.of(), "203.0.113.1", "2001:db8:f::1");
    world.backend("b", "198.51.100.1");
    world.backend("b6", "2001:db8:b::1");
  }

  @Test
  void oldestNewcomerWinsAndTheLoserTakesOverWhenItGoes() {
    world.frontend("z-old", "2001:db8::1", 80, "b");
    world.frontend("a-new", "2001:DB8:0::1", 80, "b");
    assertThat(world.served()).containsExactly("z-old.ns 2001:db8::1 tcp/80 [198.51.100.1]");
    assertThat(world.accepted("a-new")).isEqualTo(Reason.CONFLICT);
    world.delete(FrontendResource.class, "z-old");
    assertThat(world.served()).containsExactly("a-new.ns 2001:db8::1 tcp/80 [198.51.100.1]");
  }

  @ParameterizedTest
  @CsvSource({"443, b", "0, b", "80, b6"})
  void olderFrontendEditedIntoAConflictKeepsWhatItHad(int port, String backend) {
    world.frontend("old", VIP, 80, "b");
    world.frontend("young", VIP, 443, "b");
    List<String> before = world.served();
    world.frontend("old", VIP, port, backend);
    assertThat(world.served()).isEqualTo(before);
    assertThat(world.accepted("old")).isEqualTo(Reason.CONFLICT);
    assertThat(world.accepted("young")).isEqualTo(Reason.ACCEPTED);
  }

  @Test
  void portThatARefusedFrontendFallsBackOnIsNotGivenAway() {
    world.frontend("waiting", VIP, 81, "b");
    world.frontend("mover", VIP, 80, "b");
    world.frontend("holder", VIP, 443, "b");
    List<String> before = world.served();
    world.frontend("waiting", VIP, 80, "b");
    world.frontend("mover", VIP, 443, "b");
    assertThat(world.served()).isEqualTo(before);
  }

  @Test
  void twoFrontendsCanSwapPorts() {
    world.frontend("one", VIP, 80, "b");
    world.frontend("two", VIP, 443, "b");
    world.reconcile();
    world.frontend("one", VIP, 443, "b");
    world.reconcile();
    world.frontend("two", VIP, 80, "b");
    assertThat(world.served())
        .containsExactly(
            "one.ns 192.0.2.1 tcp/443 [198.51.100.1]", "two.ns 192.0.2.1 tcp/80 [198.51.100.1]");
  }

  @Test
  void refusedFrontendFollowsItsOnlyBackendToTheOtherFamilyInOnePlan() {
    world.node("n1", "default", Map.of(), "203.0.113.1", "2001:db8:f::1");
    world.backend("shared", "198.51.100.9");
    world.frontend("good", "192.0.2.8", 80, "shared");
    world.frontend("mistyped", "192.0.2.9", 80, "shared");
    world.reconcile();
    world.frontend("mistyped", "192.0.2.999", 80, "shared");
    world.reconcile();
    world.backend("shared", "2001:db8::9");
    assertThat(world.served())
        .contains(
            "good.ns 192.0.2.8 tcp/80 [2001:db8::9]", "mistyped.ns 192.0.2.9 tcp/80 [2001:db8::9]");
    assertThat(world.reconcile()).isEmpty();
  }

  @Test
  void frontendsOnOneAddressChangeFamilyTogetherWithTheirLastBackend() {
    world.backend("c", "198.51.100.2");
    world.frontend("one", VIP, 80, "b", "c");
    world.frontend("two", VIP, 443, "b", "c");
    List<String> before = world.served();
    world.backend("b", "2001:db8:b::2");
    assertThat(world.served()).isEqualTo(before);
    assertThat(world.accepted("one")).isEqualTo(Reason.MIXED_FAMILIES);
    world.backend("c", "2001:db8:b::3");
    assertThat(world.served())
        .hasSize(2)
        .allMatch(line -> line.endsWith("[2001:db8:b::2, 2001:db8:b::3]"));
  }

  @Test
  void addressBelongsToOneNamespace() {
    world.frontend("web", VIP, 80, "b");
    world.frontend("other/web", VIP, 443, "b");
    assertThat(world.served()).containsExactly("web.ns 192.0.2.1 tcp/80 [198.51.100.1]");
    assertThat(world.accepted("other/web")).isEqualTo(Reason.CONFLICT);
    assertThat(world.refs("other/web")).isEqualTo(Reason.BACKEND_NOT_FOUND);
  }

  @Test
  void protocolWithoutPortIsAcceptedWithAWarning() {
    world.put(
        FrontendResource.class,
        "web",
        "{address: 192.0.2.1, protocol: UDP, pools: [{name: p, backends: [{name: b}]}]}");
    assertThat(world.served()).hasSize(1);
    assertThat(world.verdicts(FrontendResource.class, "web").getFirst().message())
        .contains("matches every protocol");
  }
}
