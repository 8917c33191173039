package io.vppmaglev.agent.probe;

import io.vppmaglev.agent.linux.Libc;

/** A socket on an event loop, with one wait at a time. For the loop's own thread. */
interface BareSocket {
  /** What hears how a send went. */
  interface Sender {
    void took(int bytes);

    void failed(Libc.Errno cause);
  }

  /** What runs when there is something to read. */
  interface Reader {
    /** If the peer has {@code closed} in good order, one read that is not cut short takes all. */
    void readable(boolean closed);
  }

  /** Sends some of the bytes from an offset on, once the socket is connected and has room. */
  void send(byte[] bytes, int offset, Sender sender);

  /** Both also run their action when the socket fails or is hung up on. */
  void whenReadable(Reader action);

  void whenWritable(Runnable action);

  /** No action runs after this. */
  void close();
}
