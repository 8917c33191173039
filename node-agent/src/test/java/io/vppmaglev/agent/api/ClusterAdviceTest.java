package io.vppmaglev.agent.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.agent.health.BackendAction;
import org.junit.jupiter.api.Test;

final class ClusterAdviceTest {
  @Test
  void resourceIsNamedAsKubectlKnowsIt() {
    assertThat(ClusterAdvice.on("web.1.shop", BackendAction.PAUSE))
        .contains("kubectl -n shop patch backend web.1 ", "Paused");
  }

  @Test
  void partsOfAServiceHaveNoResourceToEdit() {
    assertThat(ClusterAdvice.on("worker-1_ipv4.nodes", BackendAction.PAUSE))
        .contains("this node only", "exclude-from-external-load-balancers")
        .doesNotContain("patch backend");
    assertThat(ClusterAdvice.onWeight("shop_tcp-443_ipv4.default"))
        .contains("this node only")
        .doesNotContain("edit frontend");
  }
}
