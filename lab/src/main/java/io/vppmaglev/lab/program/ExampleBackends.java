package io.vppmaglev.lab.program;

/** The three backends of {@link Examples}, on loopback and on one free port. */
public final class ExampleBackends implements AutoCloseable {
  public static final String WEB_1 = "127.0.100.10";
  public static final String WEB_2 = "127.0.100.11";
  public static final String SPARE = "127.0.100.20";

  public final WebBackend web1 = WebBackend.start(WEB_1, 0);
  private final WebBackend web2 = WebBackend.start(WEB_2, web1.port());
  private final WebBackend spare = WebBackend.start(SPARE, web1.port());

  public int port() {
    return web1.port();
  }

  public void killPrimaries() {
    web1.close();
    web2.close();
  }

  public void revivePrimaries() {
    web1.revive();
    web2.revive();
  }

  @Override
  public void close() {
    killPrimaries();
    spare.close();
  }
}
