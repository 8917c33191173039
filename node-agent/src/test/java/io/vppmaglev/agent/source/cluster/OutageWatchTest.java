package io.vppmaglev.agent.source.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.Reflection;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.dsl.Listable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class OutageWatchTest {
  @ParameterizedTest
  @CsvSource({"401, true", "403, true", "404, true", "429, false", "503, false", "-1, false"})
  void overloadIsAnOutageAndARefusalIsNot(int code, boolean answers) {
    Listable<?> failing =
        Reflection.newProxy(
            Listable.class,
            (_, _, _) -> {
              throw new KubernetesClientException("failed", code, null);
            });
    try (var watch = new OutageWatch(failing)) {
      assertThat(watch.serverAnswers()).isEqualTo(answers);
    }
  }
}
