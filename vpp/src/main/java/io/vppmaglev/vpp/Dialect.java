package io.vppmaglev.vpp;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;

/** What differs between versions of the lb plugin, even where their messages have equal CRCs. */
interface Dialect {
  /** The dialect of the VPP that has these messages. */
  static Dialect of(MessageTable messages) throws IOException {
    if (!messages.has(Message.LB_CONF)) {
      throw new IOException(
          "VPP has not loaded the lb plugin; enable lb_plugin.so in the plugins section of its"
              + " startup.conf");
    }
    if (!messages.has(Message.LB_AS_SET_WEIGHT)) {
      messages.require(Message.LB_CONF, Message.LB_ADD_DEL_VIP_V2, Message.LB_ADD_DEL_AS);
      return new UnweightedDialect();
    }
    messages.require(
        Message.LB_CONF,
        Message.LB_CONF_GET,
        Message.LB_ADD_DEL_VIP_V2,
        Message.LB_ADD_DEL_AS_V2,
        Message.LB_AS_SET_WEIGHT);
    return new WeightedDialect();
  }

  boolean weighted();

  /** The error to refuse the change with, or empty if it may be sent. */
  OptionalInt objection(Change change);

  /** The message for a change that met no objection. */
  Request encode(Change change);

  /** Hears of each change that VPP has taken. */
  default void accepted(Change change) {}

  Optional<LbConf> conf(ApiConnection api) throws IOException;

  /** The server on a line of the VIP listing, or empty for any other line. */
  Optional<Server> server(String line);
}
