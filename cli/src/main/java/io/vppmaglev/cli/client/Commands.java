package io.vppmaglev.cli.client;

import static io.vppmaglev.cli.client.Slot.BACKEND;
import static io.vppmaglev.cli.client.Slot.FRONTEND;
import static io.vppmaglev.cli.client.Slot.HEALTHCHECK;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.util.concurrent.ListenableFuture;
import io.vppmaglev.proto.BackendInfo;
import io.vppmaglev.proto.BackendRequest;
import io.vppmaglev.proto.CheckConfigRequest;
import io.vppmaglev.proto.ConfigVerdict;
import io.vppmaglev.proto.DrainNodeRequest;
import io.vppmaglev.proto.GetFrontendRequest;
import io.vppmaglev.proto.GetHealthCheckRequest;
import io.vppmaglev.proto.GetStatusRequest;
import io.vppmaglev.proto.GetVPPInfoRequest;
import io.vppmaglev.proto.GetVPPLBCountersRequest;
import io.vppmaglev.proto.GetVPPLBStateRequest;
import io.vppmaglev.proto.ListBackendsRequest;
import io.vppmaglev.proto.ListFrontendsRequest;
import io.vppmaglev.proto.ListHealthChecksRequest;
import io.vppmaglev.proto.MaglevGrpc;
import io.vppmaglev.proto.ReloadConfigRequest;
import io.vppmaglev.proto.SetWeightRequest;
import io.vppmaglev.proto.SyncVPPLBStateRequest;
import io.vppmaglev.proto.UndrainNodeRequest;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/** The table of commands. Dispatch, completion, help and the manual page all come from it. */
final class Commands {
  static final ImmutableList<Command> ALL =
      ImmutableList.of(
          new Command(
              "show status",
              "Whether anything is wrong, on one screen",
              (session, _) -> status(session, StatusPage::writeOneScreen)),
          new Command(
              "show status all",
              "The same, with no list cut short",
              (session, _) -> status(session, StatusPage::writeAll)),
          new Command(
              "doctor",
              "What would stop a packet on this node, and how to mend it",
              (session, _) -> DoctorPage.run(session)),
          new Command(
              "show version",
              "The version of maglevc",
              (session, _) -> LocalCommands.version(session)),
          new Command(
              "show frontends",
              "The frontends' names",
              (session, _) ->
                  session.show(
                      api -> api.listFrontends(ListFrontendsRequest.getDefaultInstance()),
                      (page, list) -> page.lines(list.getFrontendNamesList()))),
          new Command(
              "show frontends <frontend>",
              "Its pools, weights and shares of buckets",
              (session, given) ->
                  session.show(
                      api ->
                          api.getFrontend(
                              GetFrontendRequest.newBuilder().setName(given.get(FRONTEND)).build()),
                      ConfigPages::frontend)),
          new Command(
              "show backends",
              "The backends' names",
              (session, _) ->
                  session.show(
                      api -> api.listBackends(ListBackendsRequest.getDefaultInstance()),
                      (page, list) -> page.lines(list.getBackendNamesList()))),
          new Command(
              "show backends <backend>",
              "Its state and recent transitions",
              (session, given) ->
                  session.show(api -> api.getBackend(backend(given)), ConfigPages::backend)),
          new Command(
              "show healthchecks",
              "The health checks' names",
              (session, _) ->
                  session.show(
                      api -> api.listHealthChecks(ListHealthChecksRequest.getDefaultInstance()),
                      (page, list) -> page.lines(list.getNamesList()))),
          new Command(
              "show healthchecks <healthcheck>",
              "Its settings",
              (session, given) ->
                  session.show(
                      api ->
                          api.getHealthCheck(
                              GetHealthCheckRequest.newBuilder()
                                  .setName(given.get(HEALTHCHECK))
                                  .build()),
                      ConfigPages::healthCheck)),
          new Command(
              "show vpp info",
              "VPP's version and uptime",
              (session, _) ->
                  session.show(
                      api -> api.getVPPInfo(GetVPPInfoRequest.getDefaultInstance()),
                      VppPages::info)),
          new Command(
              "show vpp lb state",
              "The VIPs and servers that VPP holds",
              (session, _) ->
                  session.show(
                      api -> api.getVPPLBState(GetVPPLBStateRequest.getDefaultInstance()),
                      VppPages::state)),
          new Command(
              "show vpp lb counters",
              "Packets and bytes for each VIP",
              (session, _) ->
                  session.show(
                      api -> api.getVPPLBCounters(GetVPPLBCountersRequest.getDefaultInstance()),
                      VppPages::counters)),
          override(
              "pause",
              "Stop probes and new flows; keep its flows",
              MaglevGrpc.MaglevFutureStub::pauseBackend),
          override("resume", "Undo a pause", MaglevGrpc.MaglevFutureStub::resumeBackend),
          override(
              "disable",
              "Stop probes and new flows; flush its flows",
              MaglevGrpc.MaglevFutureStub::disableBackend),
          override("enable", "Undo a disable", MaglevGrpc.MaglevFutureStub::enableBackend),
          new Command(
              "set frontend <frontend> pool <pool> backend <member> weight <weight>",
              "Override a weight",
              Commands::weight,
              Map.of("flush", "Also flush the backend's flows")),
          new Command(
              "set node drain",
              "Withdraw the routes; VPP goes on forwarding",
              (session, _) ->
                  RoutePages.change(
                      session, api -> api.drainNode(DrainNodeRequest.getDefaultInstance()))),
          new Command(
              "set node undrain",
              "Undo a drain",
              (session, _) ->
                  RoutePages.change(
                      session, api -> api.undrainNode(UndrainNodeRequest.getDefaultInstance()))),
          new Command("sync vpp lb state", "Sync all of VPP now", Commands::sync),
          new Command("sync vpp lb state <frontend>", "Sync one frontend now", Commands::sync),
          new Command(
              "watch events",
              "Stream events until a key is pressed",
              EventWatch::run,
              EventWatch.CLAUSES),
          new Command(
              "config check",
              "Have the agent validate its file",
              (session, _) ->
                  verdict(
                      session,
                      api -> api.checkConfig(CheckConfigRequest.getDefaultInstance()),
                      "config ok")),
          new Command(
              "config reload",
              "Have the agent reload its file",
              (session, _) ->
                  verdict(
                      session,
                      api -> api.reloadConfig(ReloadConfigRequest.getDefaultInstance()),
                      "config reloaded")),
          new Command("help", "List the commands", (session, _) -> LocalCommands.help(session)),
          new Command("quit", "Leave the shell", (session, _) -> session.end()),
          new Command("exit", "Leave the shell", (session, _) -> session.end()));

  /** Help for the words that only lead to commands. */
  static final ImmutableMap<String, String> BRANCHES =
      ImmutableMap.<String, String>builder()
          .put("show", "Look at the agent and VPP")
          .put("set", "Override a backend or a weight, or drain the node")
          .put("sync", "Bring VPP in line with the config")
          .put("watch", "Follow what happens")
          .put("config", "Check or reload the config")
          .put("vpp", "The dataplane")
          .put("lb", "The load balancer plugin")
          .put("node", "This balancer")
          .put("backend", "Choose a backend")
          .put("frontend", "Choose a frontend")
          .put("pool", "Choose a pool")
          .buildOrThrow();

  private Commands() {}

  private static void status(Session session, BiConsumer<StatusPage, Page> layout) {
    session.show(
        api -> api.getStatus(GetStatusRequest.getDefaultInstance()),
        (page, status) -> layout.accept(new StatusPage(status), page));
  }

  private static BackendRequest backend(Arguments given) {
    return BackendRequest.newBuilder().setName(given.get(BACKEND)).build();
  }

  private static Command override(
      String verb,
      String help,
      BiFunction<MaglevGrpc.MaglevFutureStub, BackendRequest, ListenableFuture<BackendInfo>> call) {
    return new Command(
        "set backend <backend> " + verb,
        help,
        (session, given) ->
            session.show(
                api -> call.apply(api, backend(given)),
                (page, backend) ->
                    page.line(backend.getName() + " is " + backend.getState())
                        .prose(backend.getNotice())));
  }

  private static void weight(Session session, Arguments given) {
    SetWeightRequest request =
        SetWeightRequest.newBuilder()
            .setFrontend(given.get(FRONTEND))
            .setPool(given.get(Slot.POOL))
            .setBackend(given.get(Slot.MEMBER))
            .setWeight(given.number(Slot.WEIGHT, 0, 100))
            .setFlush(given.has("flush"))
            .build();
    session.show(
        api -> api.setFrontendPoolBackendWeight(request),
        (page, frontend) -> {
          ConfigPages.pools(page, frontend);
          page.prose(frontend.getNotice());
        });
  }

  private static void sync(Session session, Arguments given) {
    String frontend = given.get(FRONTEND);
    session.show(
        api -> api.syncVPPLBState(SyncVPPLBStateRequest.newBuilder().setName(frontend).build()),
        (page, _) -> page.line("synced " + (frontend.isEmpty() ? "all frontends" : frontend)));
  }

  private static void verdict(Session session, AgentLink.Call<ConfigVerdict> call, String success) {
    ConfigVerdict verdict = session.agent().call(call);
    session.print(
        verdict,
        (page, _) -> {
          if (!verdict.getNotice().isEmpty()) {
            page.prose(verdict.getNotice());
          } else if (verdict.getOk()) {
            verdict.getWarningsList().forEach(warning -> page.line("warning: " + warning));
            page.line(success + ": " + verdict.getSource());
          }
        });
    if (!verdict.getOk()) {
      throw verdict.getParseError().isEmpty()
          ? new CommandException(2, "semantic error: " + verdict.getSemanticError())
          : new CommandException(1, "parse error: " + verdict.getParseError());
    }
  }
}
