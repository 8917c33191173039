/** The agent's Prometheus metrics, and the HTTP server for them. */
@NullMarked
package io.vppmaglev.agent.metrics;

import org.jspecify.annotations.NullMarked;
