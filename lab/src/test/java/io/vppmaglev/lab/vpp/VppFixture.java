package io.vppmaglev.lab.vpp;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.vpp.ApiObserver;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.Encap;
import io.vppmaglev.vpp.Refusal;
import io.vppmaglev.vpp.Server;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipShape;
import io.vppmaglev.vpp.Vpp;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A fresh VPP for each test, and the product's client connected to it. */
abstract class VppFixture {
  static final Duration TIMEOUT = Duration.ofSeconds(30);
  static final VipKey WEB = key("192.0.2.1", 80);
  static final VipShape GRE4 = new VipShape(Encap.GRE4, 1024, false);
  static final InetAddress A = InetAddress.ofLiteral("198.51.100.10");
  static final InetAddress B = InetAddress.ofLiteral("198.51.100.11");

  LabVpp vpp;
  Dataplane dataplane;

  abstract LabVpp startVpp(VppSize size);

  VppKind kind() {
    return VppKind.WEIGHTED;
  }

  /** What a server in use reads as, once added at the weight. */
  int held(int weight) {
    return kind() == VppKind.WEIGHTED ? weight : 100;
  }

  @BeforeEach
  void start() throws IOException {
    startWith(VppSize.USUAL);
  }

  /** Replaces the VPP. */
  void startWith(VppSize size) throws IOException {
    stop();
    vpp = startVpp(size);
    dataplane = Vpp.connect(vpp.apiSocket(), TIMEOUT, ApiObserver.NONE);
  }

  @AfterEach
  void stop() {
    if (dataplane != null) {
      dataplane.close();
    }
    if (vpp != null) {
      vpp.close();
    }
  }

  static VipKey key(String address, int port) {
    return VipKey.host(InetAddress.ofLiteral(address), 6, port);
  }

  static Change.AddVip addVip(VipKey key) {
    return new Change.AddVip(key, GRE4);
  }

  void accepted(Change... changes) throws IOException {
    assertThat(dataplane.apply(List.of(changes))).isEmpty();
  }

  void refused(Change change, int code) throws IOException {
    assertThat(dataplane.apply(List.of(change))).containsExactly(new Refusal(change, code));
  }

  /** Those of the only VIP. */
  List<Server> servers() throws IOException {
    var vips = dataplane.vips();
    assertThat(vips).hasSize(1);
    return vips.getFirst().servers();
  }
}
