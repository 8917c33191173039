package io.vppmaglev.crds.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.okhttp.OkHttpClientImpl;
import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.Test;

class PromptSocketsTest {
  @Test
  void clientsSendWithoutNaglesDelay() throws IOException {
    Config config = Config.empty();
    config.setMasterUrl("https://127.0.0.1:1/");
    try (KubernetesClient client = ApiServer.client(config);
        Socket socket =
            ((OkHttpClientImpl) client.getHttpClient())
                .getOkHttpClient()
                .socketFactory()
                .createSocket()) {
      assertThat(socket.getTcpNoDelay()).isTrue();
    }
  }
}
