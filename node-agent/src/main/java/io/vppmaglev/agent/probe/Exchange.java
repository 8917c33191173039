package io.vppmaglev.agent.probe;

import java.io.IOException;

/** One kind of conversation with one backend. */
interface Exchange {
  /**
   * Opens a socket and starts talking, on the attempt's event loop.
   *
   * @throws IOException if there is no socket to be had
   */
  void begin(Attempt attempt) throws IOException;
}
