package io.vppmaglev.lab.bench;

import io.vppmaglev.lab.program.Loopback;
import io.vppmaglev.lab.program.Patience;
import io.vppmaglev.lab.program.Program;
import java.net.http.HttpResponse;
import java.util.Map;

/** An operator from its launcher, with the launcher's own JVM settings. */
record OperatorProcess(Program program, int port) implements AutoCloseable {
  /** Returns once it is ready, which is when it has carried out its first plan. */
  static OperatorProcess start(Map<String, String> environment) {
    Program program =
        Program.start(
            Program.command("maglev-operator", "--metrics-addr=127.0.0.1:0"), environment);
    var operator = new OperatorProcess(program, program.awaitPort("metrics-listening"));
    program.awaitLogged("operator-started");
    Patience.until("a ready operator", () -> operator.get("/readyz").statusCode() == 200);
    return operator;
  }

  /** How many writes it has made. */
  double writes() {
    return Fleet.sum(get("/metrics").body().lines(), "maglev_operator_writes_total");
  }

  private HttpResponse<String> get(String path) {
    return Loopback.get(Loopback.url(port, path));
  }

  @Override
  public void close() {
    program.close();
  }
}
