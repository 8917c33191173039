package io.vppmaglev.lab.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vppmaglev.lab.Skip;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetnsTest {
  @BeforeAll
  static void needsNamespaces() {
    Skip.because(Netns.unavailable());
  }

  @ParameterizedTest
  @CsvSource({"198.51.100.10, 32", "2001:db8::10, 128"})
  void socketsOpenedInsideSeeItsAddressesUntilItIsRecreated(String literal, int length)
      throws IOException {
    InetAddress address = InetAddress.ofLiteral(literal);
    try (var netns = Netns.create()) {
      netns.addAddress(literal + "/" + length);
      try (var socket = netns.enter(() -> new ServerSocket(80, 1, address))) {
        assertThat(socket.getInetAddress()).isEqualTo(address);
      }
      Process inside = new ProcessBuilder(netns.wrap(List.of("ip", "address"))).start();
      assertThat(inside.inputReader().readAllAsString()).contains(literal);

      netns.recreate();
      assertThatThrownBy(() -> netns.enter(() -> new ServerSocket(80, 1, address)))
          .hasCauseInstanceOf(BindException.class);
      netns.delete();
      assertThatThrownBy(() -> netns.ip("link")).hasMessageContaining(netns.name());
    }
  }
}
