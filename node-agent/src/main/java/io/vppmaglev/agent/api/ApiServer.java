package io.vppmaglev.agent.api;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.vppmaglev.proto.MaglevGrpc;
import io.vppmaglev.proto.transport.MutualTls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** The gRPC listener. A request may be 64 KiB, and a connection may have 512 calls under way. */
public final class ApiServer implements AutoCloseable {
  private final HealthStatusManager health = new HealthStatusManager();
  private final Optional<CertificateWatch> certificates;
  private final Server server;

  @SuppressWarnings("deprecation") // Older clients know only reflection's alpha version.
  public ApiServer(
      InetSocketAddress address,
      Optional<MutualTls> tls,
      boolean reflection,
      MaglevService service,
      PrometheusRegistry registry)
      throws IOException {
    var metrics = new CallMetrics(registry);
    NettyServerBuilder builder =
        NettyServerBuilder.forAddress(
                address, tls.map(MutualTls::forServer).orElseGet(InsecureServerCredentials::create))
            .executor(Executors.newVirtualThreadPerTaskExecutor())
            .maxInboundMessageSize(64 << 10)
            .maxConcurrentCallsPerConnection(512)
            .keepAliveTime(1, TimeUnit.MINUTES)
            .permitKeepAliveTime(5, SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .addService(service)
            .addService(health.getHealthService())
            .intercept(metrics);
    if (reflection) {
      builder
          .addService(ProtoReflectionServiceV1.newInstance())
          .addService(ProtoReflectionService.newInstance());
    }
    health.setStatus(MaglevGrpc.SERVICE_NAME, ServingStatus.SERVING);
    server = builder.build();
    server
        .getServices()
        .forEach(each -> each.getServiceDescriptor().getMethods().forEach(metrics::announce));
    server.start();
    certificates = tls.map(CertificateWatch::new);
  }

  public int port() {
    return server.getPort();
  }

  /** Gives the calls under way two seconds to finish. */
  @Override
  public void close() {
    certificates.ifPresent(CertificateWatch::close);
    health.enterTerminalState();
    try {
      server.shutdown().awaitTermination(2, SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    server.shutdownNow();
  }
}
