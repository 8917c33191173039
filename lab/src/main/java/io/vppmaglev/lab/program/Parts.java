package io.vppmaglev.lab.program;

import com.google.common.io.Closer;
import java.io.Closeable;
import java.io.IOException;

/** What has been started, to be closed in reverse order even if closing one part fails. */
public final class Parts implements Closeable {
  private final Closer closer = Closer.create();

  public <T extends AutoCloseable> T own(T part) {
    closer.register(
        () -> {
          try {
            part.close();
          } catch (Exception e) {
            throw new IOException(e);
          }
        });
    return part;
  }

  @Override
  public void close() throws IOException {
    closer.close();
  }
}
