package io.vppmaglev.agent.linux;

import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Takes apart the datagrams in which the kernel answers. */
final class NetlinkReplies {
  static final int HEADER_BYTES = 16;

  private static final int NLMSG_ERROR = 2;
  private static final int NLMSG_DONE = 3;
  private static final int EBADMSG = 74;

  private NetlinkReplies() {}

  /**
   * Shows the body of each message that answers the request with this sequence number.
   *
   * @return whether the datagram ends the answer
   * @throws Libc.Errno for the kernel's refusal, and for a message of an impossible length
   */
  static boolean read(ByteBuffer datagram, int sequence, Consumer<ByteBuffer> replies)
      throws Libc.Errno {
    int at = 0;
    while (at + HEADER_BYTES <= datagram.limit()) {
      int length = datagram.getInt(at);
      if (length < HEADER_BYTES || length > datagram.limit() - at) {
        throw Libc.errno(EBADMSG);
      }
      if (datagram.getInt(at + 8) == sequence) {
        int type = datagram.getShort(at + 4);
        ByteBuffer body =
            datagram.slice(at + HEADER_BYTES, length - HEADER_BYTES).order(datagram.order());
        if (type == NLMSG_ERROR || type == NLMSG_DONE) {
          requireSuccess(body);
          return true;
        }
        replies.accept(body);
      }
      at += NetlinkSocket.aligned(length);
    }
    return false;
  }

  private static void requireSuccess(ByteBuffer ending) throws Libc.Errno {
    int result = ending.limit() < Integer.BYTES ? -EBADMSG : ending.getInt(0);
    if (result < 0) {
      throw Libc.errno(-result);
    }
  }
}
