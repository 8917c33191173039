package io.vppmaglev.agent.sync;

import io.vppmaglev.vpp.LbConf;
import io.vppmaglev.vpp.Vip;
import java.util.List;
import java.util.Optional;

/** The lb plugin as just read. */
public record LbState(Optional<LbConf> conf, List<Vip> vips) {}
