package io.vppmaglev.vpp;

import java.util.Locale;

/** The requests that this client sends, each with the CRCs of its own layout and its reply's. */
enum Message {
  CONTROL_PING("51077d14", "f6b0b8ca"),
  SHOW_VERSION("51077d14", "c919bde1"),
  CLI_INBAND("f8377302", "05879051"),
  LB_CONF("56cd3261", "e8d4e804"),
  LB_CONF_GET("51077d14", "923427ac"),
  LB_ADD_DEL_VIP_V2("7c520e0f", "e8d4e804"),
  LB_ADD_DEL_AS_V2("2f1d3b0e", "e8d4e804"),
  LB_AS_SET_WEIGHT("2d89bdbd", "e8d4e804"),
  LB_ADD_DEL_AS("35d72500", "e8d4e804"),
  IP_ROUTE_LOOKUP("710d6471", "5d8febcb"),
  IP_ROUTE_ADD_DEL_V2("521ef330", "1992deab"),
  SHOW_THREADS("51077d14", "efd78e83");

  private final String requestName = name().toLowerCase(Locale.ROOT);
  private final String replyName = requestName + "_reply";
  private final String requestCrc;
  private final String replyCrc;

  Message(String requestCrc, String replyCrc) {
    this.requestCrc = requestCrc;
    this.replyCrc = replyCrc;
  }

  String requestName() {
    return requestName;
  }

  String replyName() {
    return replyName;
  }

  String requestCrc() {
    return requestCrc;
  }

  String replyCrc() {
    return replyCrc;
  }
}
