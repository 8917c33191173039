package io.vppmaglev.agent.api;

import com.google.common.base.CaseFormat;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The {@code grpc_server_*} families, with the names and label values of go-grpc-middleware. */
final class CallMetrics implements ServerInterceptor {
  private static final String[] LABELS = {"grpc_type", "grpc_service", "grpc_method"};

  private final Counter started;
  private final Counter handled;
  private final Counter received;
  private final Counter sent;
  private final Histogram seconds;

  CallMetrics(PrometheusRegistry registry) {
    started = counter(registry, "started", "Calls begun.", LABELS);
    handled = counter(registry, "handled", "Calls ended, by status.", with(LABELS, "grpc_code"));
    received = counter(registry, "msg_received", "Messages received.", LABELS);
    sent = counter(registry, "msg_sent", "Messages sent.", LABELS);
    seconds =
        Histogram.builder()
            .name("grpc_server_handling_seconds")
            .help("Time from the start of a call to its end.")
            .labelNames(LABELS)
            .classicOnly()
            .withoutExemplars()
            .register(registry);
  }

  /** Makes a method's series exist, at zero, before its first call. */
  void announce(MethodDescriptor<?, ?> method) {
    String[] labels = labels(method);
    Stream.of(started, received, sent, seconds).forEach(family -> family.initLabelValues(labels));
    for (Status.Code code : Status.Code.values()) {
      handled.initLabelValues(with(labels, goName(code)));
    }
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    String[] labels = labels(call.getMethodDescriptor());
    long start = System.nanoTime();
    var ended = new AtomicBoolean();
    Consumer<Status.Code> end =
        code -> {
          if (ended.compareAndSet(false, true)) {
            handled.labelValues(with(labels, goName(code))).inc();
            seconds.labelValues(labels).observe((System.nanoTime() - start) / 1e9);
          }
        };
    started.labelValues(labels).inc();
    var counted =
        new SimpleForwardingServerCall<>(call) {
          @Override
          public void sendMessage(R message) {
            sent.labelValues(labels).inc();
            super.sendMessage(message);
          }

          @Override
          public void close(Status status, Metadata trailers) {
            end.accept(status.getCode());
            super.close(status, trailers);
          }
        };
    return new SimpleForwardingServerCallListener<>(next.startCall(counted, headers)) {
      @Override
      public void onMessage(Q message) {
        received.labelValues(labels).inc();
        super.onMessage(message);
      }

      @Override
      public void onCancel() {
        end.accept(Status.Code.CANCELLED);
        super.onCancel();
      }
    };
  }

  private static Counter counter(
      PrometheusRegistry registry, String name, String help, String[] labels) {
    return Counter.builder()
        .name("grpc_server_" + name + "_total")
        .help(help)
        .labelNames(labels)
        .withoutExemplars()
        .register(registry);
  }

  private static String[] labels(MethodDescriptor<?, ?> method) {
    String type = method.getType().name().toLowerCase(Locale.ROOT).replace("streaming", "stream");
    return new String[] {
      type, String.valueOf(method.getServiceName()), String.valueOf(method.getBareMethodName())
    };
  }

  private static String goName(Status.Code code) {
    return switch (code) {
      case OK -> "OK";
      case CANCELLED -> "Canceled";
      default -> CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, code.name());
    };
  }

  private static String[] with(String[] labels, String last) {
    return Stream.concat(Arrays.stream(labels), Stream.of(last)).toArray(String[]::new);
  }
}
