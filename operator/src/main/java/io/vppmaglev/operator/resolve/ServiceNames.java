package io.vppmaglev.operator.resolve;

import com.google.common.base.Ascii;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.MaglevResource;
import java.util.Optional;

/**
 * What agents call the parts of a Service. Each name has an underscore, which Kubernetes forbids,
 * so no resource can have it.
 */
public final class ServiceNames {
  public static final String KUBE_PROXY_CHECK = "kube-proxy_healthz.nodes";

  private ServiceNames() {}

  /** The Service, as {@code name.namespace}, that a frontend belongs to. */
  public static Optional<String> owner(String frontend) {
    int end = frontend.indexOf('_');
    return end < 0
        ? Optional.empty()
        : Optional.of(frontend.substring(0, end) + frontend.substring(frontend.lastIndexOf('.')));
  }

  static String frontend(ServiceFacts service, ServiceFacts.Port port, Family family) {
    return within(
        service,
        Ascii.toLowerCase(port.protocol()) + "-" + port.number() + "_" + Text.label(family));
  }

  /** The backend that all Services share. */
  static String node(String node, Family family) {
    return node + "_" + Text.label(family) + ".nodes";
  }

  static String localNode(ServiceFacts service, String node, Family family) {
    return within(service, node + "_" + Text.label(family));
  }

  static String localCheck(ServiceFacts service) {
    return within(service, "local");
  }

  private static String within(ServiceFacts service, String part) {
    return MaglevResource.qualify(service.subject().name() + "_" + part, service.namespace());
  }
}
