package io.vppmaglev.agent.sync;

import io.micrometer.core.instrument.MeterRegistry;
import io.vppmaglev.agent.health.VppFacts;
import io.vppmaglev.agent.state.StateDirectory;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.vpp.MemoryReading;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * What syncing needs from the rest of the agent. None of it may block for long.
 *
 * @param clock monotonic, in nanoseconds
 * @param provisional whether nothing may be taken away on the word of a config
 * @param memory the stats segment's latest word on VPP's heaps
 * @param facts hears what VPP tells about backends
 */
public record SyncContext(
    LongSupplier clock,
    InstantSource wallClock,
    MeterRegistry registry,
    Predicate<Config> provisional,
    Supplier<Optional<MemoryReading>> memory,
    Consumer<VppFacts> facts,
    Optional<StateDirectory> state) {}
