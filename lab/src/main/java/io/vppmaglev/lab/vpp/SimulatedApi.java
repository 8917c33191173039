package io.vppmaglev.lab.vpp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** The binary API of one run of the simulator: its messages and their ids. Not thread-safe. */
final class SimulatedApi {
  private static final int HELLO = 15;
  private static final int HELLO_REPLY = 16;
  private static final int CLIENT_INDEX = 0x80000002;

  private final LbPlugin lb;
  private final Map<String, Integer> ids = new LinkedHashMap<>();
  private final Map<Integer, Handler> handlers = new HashMap<>();

  /**
   * Numbers the messages from {@code firstId} on.
   *
   * @param veto gives the error to refuse a write with, or 0 to let the plugin decide
   */
  SimulatedApi(LbPlugin lb, SimulatedDialect dialect, int firstId, ToIntFunction<LbWrite> veto) {
    this.lb = lb;
    var cli = new LbCli(lb, dialect);
    var all = new ArrayList<>(dialect.reads(lb));
    all.add(
        Handler.single(
            "control_ping_51077d14",
            "control_ping_reply_f6b0b8ca",
            _ -> new Packer().u32(0).u32(CLIENT_INDEX).u32((int) ProcessHandle.current().pid())));
    all.add(
        Handler.single(
            "show_version_51077d14",
            "show_version_reply_c919bde1",
            _ ->
                new Packer()
                    .u32(0)
                    .chars("vpe", 32)
                    .chars(dialect.version(), 32)
                    .chars("2026-12-01T00:00:00", 32)
                    .chars("/simulator", 256)));
    all.add(
        Handler.single(
            "cli_inband_f8377302", "cli_inband_reply_05879051", in -> output(cli, in.string())));
    all.add(
        Handler.single("ip_route_lookup_710d6471", "ip_route_lookup_reply_5d8febcb", this::route));
    all.add(
        Handler.single(
            "ip_route_add_del_v2_521ef330", "ip_route_add_del_v2_reply_1992deab", this::pin));
    all.add(
        Handler.single(
            "show_threads_51077d14",
            "show_threads_reply_efd78e83",
            _ -> new Packer().u32(0).u32(1).bytes(new byte[148])));
    dialect
        .writes()
        .forEach(
            (name, decoder) ->
                all.add(
                    Handler.single(
                        name,
                        Handler.plainName(name) + "_reply_e8d4e804",
                        in -> write(decoder.apply(in), veto))));
    for (Handler handler : all) {
      int id = firstId + ids.size();
      ids.put(handler.request(), id);
      ids.put(handler.reply(), id + 1);
      handlers.put(id, handler);
    }
  }

  /** The messages that answer a request: none for an unknown id, as in VPP. */
  List<byte[]> answer(Unpacker in) {
    int id = in.u16();
    if (id == HELLO) {
      var out =
          new Packer()
              .u16(HELLO_REPLY)
              .u32(0)
              .u32(in.u32())
              .u32(0)
              .u32(CLIENT_INDEX)
              .u16(ids.size());
      ids.forEach((name, number) -> out.u16(number).chars(name, 64));
      return List.of(out.pack());
    }
    Handler handler = handlers.get(id);
    if (handler == null || in.u32() != CLIENT_INDEX) {
      return List.of();
    }
    int context = in.u32();
    return handler.answers().apply(in).stream()
        .map(fields -> new Packer().u16(id + 1).u32(context).bytes(fields.pack()).pack())
        .toList();
  }

  private Packer write(LbWrite write, ToIntFunction<LbWrite> veto) {
    int error = veto.applyAsInt(write);
    return new Packer().u32(error != 0 ? error : lb.apply(write));
  }

  private Packer output(LbCli cli, String command) {
    return cli.run(command)
        .map(
            text -> {
              lb.memory().reply(text.length());
              return new Packer().u32(0).string(text);
            })
        .orElseGet(() -> new Packer().u32(-1).string("unknown input `" + command + "'\n"));
  }

  /** Of the routes that this message can add, the simulator knows only pins. */
  private Packer pin(Unpacker in) {
    LbKey prefix = in.skip(10).prefix();
    if (in.skip(1).u8() != SimulatedFib.URPF_EXEMPT) {
      return new Packer().u32(-1).u32(0);
    }
    lb.fib().pin(prefix.address());
    return new Packer().u32(0).u32(0);
  }

  /** Only the routes of live VIPs have counters here. */
  private Packer route(Unpacker in) {
    int table = in.u32();
    boolean exact = in.flag();
    LbKey wanted = in.prefix();
    return lb.routes()
        .lookup(wanted, exact)
        .filter(_ -> table == 0)
        .map(
            prefix ->
                new Packer()
                    .u32(0)
                    .u32(table)
                    .u32(lb.routes().statsIndex(prefix))
                    .address(prefix.address())
                    .u8(prefix.familyLength())
                    .u8(0))
        .orElseGet(() -> new Packer().u32(LbPlugin.NO_SUCH_ENTRY).bytes(new byte[27]));
  }
}
