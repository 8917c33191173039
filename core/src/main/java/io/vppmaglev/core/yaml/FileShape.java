package io.vppmaglev.core.yaml;

import static io.vppmaglev.core.yaml.Shape.Leaf.BOOLEAN;
import static io.vppmaglev.core.yaml.Shape.Leaf.INTEGER;
import static io.vppmaglev.core.yaml.Shape.Leaf.TEXT;

import io.vppmaglev.core.yaml.Shape.Fields;
import io.vppmaglev.core.yaml.Shape.ListOf;
import io.vppmaglev.core.yaml.Shape.Named;

/** Every key of maglev.yaml. */
final class FileShape {
  private static final Shape CHECKER =
      new Fields().with(INTEGER, "transition-history").with(TEXT, "netns");

  private static final Shape LB =
      new Fields()
          .with(TEXT, "ipv4-src-address", "ipv6-src-address")
          .with(TEXT, "sync-interval", "flow-timeout", "startup-min-delay", "startup-max-delay")
          .with(INTEGER, "sticky-buckets-per-core");

  private static final Shape PARAMS =
      new Fields()
          .with(TEXT, "path", "host", "response-code", "response-regexp")
          .with(TEXT, "server-name", "ca-certificate")
          .with(BOOLEAN, "ssl", "insecure-skip-verify");

  private static final Shape HEALTH_CHECK =
      new Fields()
          .with(TEXT, "type", "probe-ipv4-src", "probe-ipv6-src")
          .with(TEXT, "interval", "fast-interval", "down-interval", "timeout")
          .with(INTEGER, "port", "rise", "fall")
          .with(PARAMS, "params");

  private static final Shape BACKEND =
      new Fields().with(TEXT, "address", "healthcheck").with(BOOLEAN, "enabled");

  private static final Shape POOL =
      new Fields()
          .with(TEXT, "name")
          .with(new Named(new Fields().with(INTEGER, "weight")), "backends");

  private static final Shape FRONTEND =
      new Fields()
          .with(TEXT, "description", "address", "protocol", "drain-timeout")
          .with(INTEGER, "port", "buckets")
          .with(BOOLEAN, "src-ip-sticky", "flush-on-down", "fail-open")
          .with(new ListOf(POOL), "pools");

  private static final Shape MAGLEV =
      new Fields()
          .with(CHECKER, "healthchecker")
          .with(new Fields().with(INTEGER, "table"), "announce")
          .with(new Fields().with(LB, "lb"), "vpp")
          .with(new Named(HEALTH_CHECK), "healthchecks")
          .with(new Named(BACKEND), "backends")
          .with(new Named(FRONTEND), "frontends");

  static final Shape ROOT = new Fields().with(MAGLEV, "maglev");

  private FileShape() {}
}
