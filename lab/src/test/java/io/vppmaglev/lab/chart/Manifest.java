package io.vppmaglev.lab.chart;

import static com.google.common.collect.MoreCollectors.onlyElement;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.apps.DaemonSet;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.rbac.ClusterRole;
import io.fabric8.kubernetes.api.model.rbac.PolicyRule;
import io.fabric8.kubernetes.api.model.rbac.Role;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.vppmaglev.crds.v1alpha1.NodeGroupSpec;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** What {@code helm template} prints. */
record Manifest(List<HasMetadata> resources) {
  static Manifest parse(String yaml) {
    var serialization = new KubernetesSerialization();
    return new Manifest(
        Splitter.on("\n---\n")
            .splitToStream(yaml)
            .filter(document -> document.contains("kind:"))
            .map(serialization::<HasMetadata>unmarshal)
            .toList());
  }

  <T> List<T> all(Class<T> type) {
    return resources.stream().filter(type::isInstance).map(type::cast).toList();
  }

  <T extends HasMetadata> T named(Class<T> type, String name) {
    return all(type).stream()
        .filter(each -> each.getMetadata().getName().equals(name))
        .collect(onlyElement());
  }

  List<GenericKubernetesResource> custom(String kind) {
    return all(GenericKubernetesResource.class).stream()
        .filter(each -> each.getKind().equals(kind))
        .toList();
  }

  /** What the roles grant, as "role verb resource". Each role is named after its account. */
  Set<String> permissions() {
    var permissions = new TreeSet<String>();
    BiConsumer<HasMetadata, List<PolicyRule>> grant =
        (role, rules) ->
            rules.forEach(
                rule ->
                    Lists.cartesianProduct(
                            List.of(role.getMetadata().getName()),
                            rule.getVerbs(),
                            rule.getResources())
                        .forEach(words -> permissions.add(String.join(" ", words))));
    all(ClusterRole.class).forEach(role -> grant.accept(role, role.getRules()));
    all(Role.class).forEach(role -> grant.accept(role, role.getRules()));
    return permissions;
  }

  List<String> operatorArgs() {
    return named(Deployment.class, "maglev-operator")
        .getSpec()
        .getTemplate()
        .getSpec()
        .getContainers()
        .getFirst()
        .getArgs();
  }

  /** The spec that the operator is given for the NodeGroup. */
  NodeGroupSpec nodeGroup() {
    String flag = "--default-node-group=";
    return new KubernetesSerialization()
        .unmarshal(
            operatorArgs().stream()
                .filter(arg -> arg.startsWith(flag))
                .collect(onlyElement())
                .substring(flag.length()),
            NodeGroupSpec.class);
  }

  PodSpec agent() {
    return named(DaemonSet.class, "maglev-agent").getSpec().getTemplate().getSpec();
  }

  List<PodSpec> pods() {
    return Stream.concat(
            all(DaemonSet.class).stream().map(each -> each.getSpec().getTemplate().getSpec()),
            all(Deployment.class).stream().map(each -> each.getSpec().getTemplate().getSpec()))
        .toList();
  }
}
