package io.vppmaglev.agent.route;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.lab.Fuzz;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RouteFuzzTest {
  @ParameterizedTest
  @ValueSource(strings = {"192.0.2.1", "2001:db8::1"})
  void anyMessageNamesAnAddressThatItHoldsOrIsPassedOver(String address) throws Exception {
    var messages = new RouteMessages(100);
    ByteBuffer sound = messages.hostRoute(IpAddress.parse(address));
    assertThat(messages.ownAddress(sound)).contains(IpAddress.parse(address));
    assertThat(new RouteMessages(101).ownAddress(sound)).isEmpty();
    var bytes = new byte[sound.limit()];
    sound.get(0, bytes);
    new Fuzz("\1", "\4", "\5", "\17")
        .run(
            bytes,
            10_000,
            32,
            input -> {
              Optional<IpAddress> own =
                  messages.ownAddress(ByteBuffer.wrap(input).order(ByteOrder.nativeOrder()));
              own.ifPresent(found -> assertThat(input).containsSequence(found.inet().getAddress()));
              return own.isPresent();
            });
  }
}
