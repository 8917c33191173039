package io.vppmaglev.core.config;

import io.vppmaglev.core.net.IpAddress;
import java.util.Optional;

/**
 * A server.
 *
 * @param healthCheck the name of its check; without one the backend is static, and always up
 */
public record Backend(IpAddress address, Optional<String> healthCheck, AdminState state) {}
