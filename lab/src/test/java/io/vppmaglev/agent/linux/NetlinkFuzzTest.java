package io.vppmaglev.agent.linux;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.Fuzz;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class NetlinkFuzzTest {
  private static final int SEQUENCE = 7;

  @Test
  void anyDatagramIsReadOrIsRefused() throws Exception {
    ByteBuffer sound = ByteBuffer.allocate(100).order(ByteOrder.nativeOrder());
    put(sound, 2, SEQUENCE - 1, 4);
    put(sound, 24, SEQUENCE, 26);
    put(sound, 3, SEQUENCE, 4);
    new Fuzz("\2", "\3", "\20")
        .run(
            Arrays.copyOf(sound.array(), sound.position()),
            10_000,
            32,
            input -> {
              try {
                return NetlinkReplies.read(
                    ByteBuffer.wrap(input).order(ByteOrder.nativeOrder()),
                    SEQUENCE,
                    body -> assertThat(body.remaining()).isLessThanOrEqualTo(input.length - 16));
              } catch (Libc.Errno e) {
                Fuzz.assertClean(e.getMessage());
                return false;
              }
            });
  }

  /** A message whose body is all zeros. */
  private static void put(ByteBuffer datagram, int type, int sequence, int bodyBytes) {
    datagram
        .putInt(16 + bodyBytes)
        .putShort((short) type)
        .putShort((short) 0)
        .putInt(sequence)
        .putInt(0)
        .put(new byte[NetlinkSocket.aligned(bodyBytes)]);
  }
}
