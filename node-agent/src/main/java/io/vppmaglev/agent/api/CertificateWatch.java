package io.vppmaglev.agent.api;

import io.vppmaglev.agent.time.Ticker;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.proto.transport.MutualTls;
import java.io.IOException;

/** Looks at the TLS files once a second, which also sees through Kubernetes' swapped symlinks. */
final class CertificateWatch implements AutoCloseable {
  private static final Log LOG = Log.of(CertificateWatch.class);

  private final MutualTls tls;
  private final Ticker ticker;
  private String complaint = "";

  CertificateWatch(MutualTls tls) {
    this.tls = tls;
    ticker = Ticker.everySecond("tls-rotation", this::look);
  }

  private void look() {
    try {
      if (tls.refresh()) {
        LOG.info("tls-reloaded");
      }
      complaint = "";
    } catch (IOException e) {
      if (!complaint.equals(Text.reason(e))) {
        complaint = Text.reason(e);
        LOG.warn("tls-reload-failed", "err", complaint);
      }
    }
  }

  @Override
  public void close() {
    ticker.close();
  }
}
