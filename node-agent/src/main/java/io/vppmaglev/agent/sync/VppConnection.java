package io.vppmaglev.agent.sync;

import io.vppmaglev.vpp.VppInfo;
import java.time.Instant;

/** A live connection to VPP, and when it was made. */
public record VppConnection(VppInfo info, Instant since) {}
