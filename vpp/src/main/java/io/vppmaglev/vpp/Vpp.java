package io.vppmaglev.vpp;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** Opens connections to VPP. */
public final class Vpp {
  private Vpp() {}

  /**
   * Connects to VPP's binary API.
   *
   * @param timeout how long VPP may take over any one answer, now and later
   * @throws IOException with a sentence that says what is wrong, fit for a log
   */
  public static Dataplane connect(Path socket, Duration timeout, ApiObserver observer)
      throws IOException {
    var api = ApiConnection.open(socket, timeout, observer);
    try {
      return new SocketDataplane(api);
    } catch (IOException | RuntimeException e) {
      api.close();
      throw e;
    }
  }
}
