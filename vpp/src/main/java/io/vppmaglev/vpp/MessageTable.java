package io.vppmaglev.vpp;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** The ids that one run of VPP gave its messages. They hold for one connection only. */
final class MessageTable {
  static final int NAME_BYTES = 64;

  private record Entry(int id, String crc) {}

  private final Map<String, Entry> byName = new HashMap<>();

  /** Reads the table that ends the reply to the handshake. */
  MessageTable(Reply reply) throws IOException {
    for (int left = reply.u16(); left > 0; left--) {
      int id = reply.u16();
      String nameAndCrc = reply.fixedText(NAME_BYTES);
      int split = nameAndCrc.lastIndexOf('_');
      if (split > 0) {
        byName.put(nameAndCrc.substring(0, split), new Entry(id, nameAndCrc.substring(split + 1)));
      }
    }
  }

  /** Whether VPP has a message of this name, in whatever layout. */
  boolean has(Message message) {
    return byName.containsKey(message.requestName());
  }

  /** Whether VPP has the message, and its reply, in the layouts that we know. */
  boolean understands(Message message) {
    return matches(message.requestName(), message.requestCrc())
        && matches(message.replyName(), message.replyCrc());
  }

  /** Fails unless VPP has the messages, and their replies, in the layouts that we know. */
  void require(Message... messages) throws IOException {
    for (Message message : messages) {
      requestId(message);
      replyId(message);
    }
  }

  int requestId(Message message) throws IOException {
    return id(message.requestName(), message.requestCrc());
  }

  int replyId(Message message) throws IOException {
    return id(message.replyName(), message.replyCrc());
  }

  private boolean matches(String name, String crc) {
    Entry entry = byName.get(name);
    return entry != null && entry.crc().equals(crc);
  }

  private int id(String name, String crc) throws IOException {
    Entry entry = byName.get(name);
    if (entry == null) {
      throw new IOException("this VPP is not supported: its API has no message " + name);
    }
    if (!entry.crc().equals(crc)) {
      throw new IOException(
          "this VPP is not supported: its message %s has another layout than the known one (CRC %s)"
              .formatted(name, crc));
    }
    return entry.id();
  }
}
