package io.vppmaglev.operator.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceBuilder;
import io.vppmaglev.crds.v1alpha1.AddressPoolResource;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class ServiceAddressesTest {
  private static final String DUAL = "ipFamilies: [IPv4, IPv6]";
  private final World world = new World();

  private void pool(String name, String spec) {
    world.put(AddressPoolResource.class, name, "{" + spec + "}");
  }

  private void annotate(String service, String key, String value) {
    world.services.get(service).getMetadata().setAnnotations(Map.of("vpp-maglev.io/" + key, value));
  }

  private List<String> addressesOf(String service) {
    return world.addresses().get(service);
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.2.7/32, IPv4, 192.0.2.7,",
    "2001:db8::7/128, IPv6, 2001:db8::7,",
    "2001:db8::/64, IPv6, 2001:db8::, 2001:db8::1",
    "255.255.255.255/32, IPv4, 255.255.255.255,"
  })
  void poolOfAnySizeWorks(String range, String family, String first, String second) {
    pool("p", "addresses: ['" + range + "']");
    world.service("a", "ipFamilies: [" + family + "]");
    world.service("b", "ipFamilies: [" + family + "]");
    assertThat(world.addresses())
        .isEqualTo(Map.of("a", List.of(first), "b", Stream.ofNullable(second).toList()));
  }

  /** With each of the two records lost in turn. */
  @Test
  void restartWithAFullPoolAndAnOlderServiceWaitingMovesNothing() {
    pool("p", "addresses: [192.0.2.7/32]");
    world.service("old", "type: ClusterIP");
    Service holder = world.service("holder");
    assertThat(addressesOf("holder")).containsExactly("192.0.2.7");
    world.service("old");
    Map<String, List<String>> expected = Map.of("holder", List.of("192.0.2.7"), "old", List.of());
    assertThat(world.addresses()).isEqualTo(expected);
    assertThat(world.reconcile()).isEmpty();
    holder.setStatus(null);
    assertThat(world.addresses()).isEqualTo(expected);
    world.slices.clear();
    assertThat(world.addresses()).isEqualTo(expected);
    assertThat(world.answer("old").reason()).isEqualTo(Reason.ADDRESS_POOL_EXHAUSTED);

    world.services.remove("holder");
    assertThat(addressesOf("old")).containsExactly("192.0.2.7");
  }

  @Test
  void planThatSeesNoneOfTheLastOnesWritesKeepsItsAddress() {
    pool("p", "addresses: [192.0.2.0/24]");
    world.service("old", "type: ClusterIP");
    world.service("first");
    world.remembered = world.resolve(new Random(1)).grants();
    world.service("old");
    assertThat(world.addresses())
        .isEqualTo(Map.of("first", List.of("192.0.2.0"), "old", List.of("192.0.2.1")));
  }

  @Test
  void firstClaimantKeepsAnAddressFromServicesAndFrontends() {
    pool("p", "addresses: [192.0.2.1-192.0.2.2]");
    world.backend("b", "198.51.100.1");
    world.frontend("older", "192.0.2.1", 80, "b");
    world.service("rival", "loadBalancerIP: 192.0.2.1");
    world.service("holder");
    assertThat(world.addresses())
        .isEqualTo(Map.of("holder", List.of("192.0.2.2"), "rival", List.of()));
    assertThat(world.answer("rival").message())
        .isEqualTo("192.0.2.1 is taken by Frontend ns/older");

    world.frontend("older", "192.0.2.2", 443, "b");
    world.service("rival", "loadBalancerIP: 192.0.2.2");
    assertThat(world.answer("rival").message())
        .isEqualTo("192.0.2.2 is taken by Service ns/holder");
    assertThat(world.verdicts(FrontendResource.class, "older").getFirst().message())
        .startsWith("192.0.2.2 belongs to Service ns/holder");

    world.services.remove("holder");
    assertThat(world.served()).containsExactly("older.ns 192.0.2.2 tcp/443 [198.51.100.1]");
  }

  @Test
  void changeOfTypeReleasesEverythingAndBackAgainWorks() {
    pool("p", "addresses: [192.0.2.7/32]");
    world.service("a");
    assertThat(addressesOf("a")).hasSize(1);
    Service service = world.service("a", "type: ClusterIP");
    assertThat(addressesOf("a")).isEmpty();
    assertThat(world.served()).isEmpty();
    assertThat(service.getStatus().getConditions()).isEmpty();
    world.service("a");
    assertThat(addressesOf("a")).containsExactly("192.0.2.7");
  }

  @Test
  void onlyARequestForAFreeAddressMovesOne() {
    pool("p", "addresses: [192.0.2.7/32]");
    pool("q", "addresses: [192.0.2.9/32], autoAssign: false");
    world.service("a");
    assertThat(addressesOf("a")).containsExactly("192.0.2.7");
    List<Runnable> harmless =
        List.of(
            () -> pool("p", "addresses: [192.0.2.8/32]"),
            () -> pool("p", "addresses: [oops]"),
            () -> pool("p", "addresses: [192.0.2.7/32], nodeGroup: oops"),
            () -> world.delete(AddressPoolResource.class, "p"),
            () -> annotate("a", "address-pool", "q"),
            () -> annotate("a", "addresses", "192.0.2.99"),
            () -> annotate("a", "addresses", "192.0.2"));
    for (Runnable edit : harmless) {
      edit.run();
      assertThat(addressesOf("a")).containsExactly("192.0.2.7");
      assertThat(world.served()).containsExactly("a_tcp-80_ipv4.ns 192.0.2.7 tcp/80 [203.0.113.1]");
    }
    annotate("a", "addresses", "192.0.2.9");
    assertThat(addressesOf("a")).containsExactly("192.0.2.9");
  }

  @Test
  void dualStackTakesBothOrWhatItPrefers() {
    pool("p", "addresses: [192.0.2.7/32]");
    world.service("requires", DUAL, "ipFamilyPolicy: RequireDualStack");
    world.service("prefers", "ipFamilies: [IPv6, IPv4]", "ipFamilyPolicy: PreferDualStack");
    assertThat(world.addresses())
        .isEqualTo(Map.of("prefers", List.of("192.0.2.7"), "requires", List.of()));
    assertThat(world.answer("prefers").message()).contains("no IPv6 address is free");
    pool("q", "addresses: [192.0.2.8/32, '2001:db8::/64']");
    assertThat(world.addresses())
        .isEqualTo(
            Map.of(
                "prefers",
                List.of("2001:db8::1", "192.0.2.7"),
                "requires",
                List.of("192.0.2.8", "2001:db8::")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          addresses: [192.0.2.255-192.0.3.1], avoidEdgeAddresses: true             | 192.0.3.1 | ACCEPTED
          addresses: [192.0.2.0/24], namespaceSelector: {matchLabels: {team: a}}   | 192.0.2.0 | ACCEPTED
          addresses: [192.0.2.0/24], namespaceSelector: {matchLabels: {team: b}}   |           | ADDRESS_POOL_NOT_FOUND
          addresses: [192.0.2.0/24], autoAssign: false                             |           | ADDRESS_POOL_NOT_FOUND
          addresses: [127.0.0.0/8]                                                 |           | ADDRESS_NOT_ALLOWED
          """)
  void poolGivesOnlyWhatItMay(String spec, String address, Reason reason) {
    world.namespaces.put("ns", Map.of("team", "a"));
    pool("p", spec);
    world.service("a");
    assertThat(addressesOf("a")).isEqualTo(Stream.ofNullable(address).toList());
    assertThat(world.answer("a").reason()).isEqualTo(reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "loadBalancerSourceRanges: [10.0.0.0/8]",
        "ports: [{port: 80}, {port: 81, protocol: SCTP}]"
      })
  void whatCannotBeHonouredIsRefusedAndTheLastFormFollowsItsNodes(String field) {
    pool("p", "addresses: [192.0.2.0/24]");
    world.service("a", field);
    assertThat(world.answer("a").reason()).isEqualTo(Reason.UNSUPPORTED);
    assertThat(addressesOf("a")).isEmpty();
    world.service("a");
    world.reconcile();
    world.service("a", field);
    world.node("w", "workers", Map.of(), "198.51.100.1");
    assertThat(world.answer("a").message()).endsWith("goes on serving");
    assertThat(world.served())
        .containsExactly("a_tcp-80_ipv4.ns 192.0.2.0 tcp/80 [203.0.113.1, 198.51.100.1]");
  }

  @Test
  void otherClassesAreLeftAloneAndTheDefaultClassKeepsWhatItFinds() {
    pool("p", "addresses: [192.0.2.0/24]");
    show(world.service("foreign", "loadBalancerClass: other"), "192.0.2.0");
    show(world.service("classless", "loadBalancerClass: ''"), "192.0.2.50");
    world.service("ours");
    Map<String, List<String>> expected =
        Map.of(
            "foreign",
            List.of("192.0.2.0"),
            "classless",
            List.of("192.0.2.50"),
            "ours",
            List.of("192.0.2.1"));
    assertThat(world.addresses()).isEqualTo(expected);
    assertThat(world.served()).hasSize(1);
    for (boolean flag : List.of(true, false)) {
      world.settings = new ServiceSettings(flag, 10256);
      assertThat(world.addresses()).isEqualTo(expected);
      assertThat(world.served()).hasSize(2);
    }
  }

  private static void show(Service service, String address) {
    service.setStatus(
        new ServiceBuilder()
            .withNewStatus()
            .withNewLoadBalancer()
            .addNewIngress()
            .withIp(address)
            .endIngress()
            .endLoadBalancer()
            .endStatus()
            .build()
            .getStatus());
  }
}
