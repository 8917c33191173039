package io.vppmaglev.agent.health;

import io.vppmaglev.core.config.AdminState;
import java.util.Optional;

/**
 * Where an operator has departed from a backend's configured state. Asking for the configured value
 * again clears that part, so that later edits of the config count again.
 */
record AdminOverride(Optional<Boolean> disabled, Optional<Boolean> paused) {
  static final AdminOverride NONE = new AdminOverride(Optional.empty(), Optional.empty());

  AdminState over(AdminState configured) {
    if (disabled.orElse(configured == AdminState.DISABLED)) {
      return AdminState.DISABLED;
    }
    return paused.orElse(configured == AdminState.PAUSED) ? AdminState.PAUSED : AdminState.ENABLED;
  }

  AdminOverride after(BackendAction action, AdminState configured) {
    return switch (action) {
      case PAUSE, RESUME ->
          new AdminOverride(
              disabled, departure(action == BackendAction.PAUSE, configured == AdminState.PAUSED));
      case DISABLE ->
          new AdminOverride(departure(true, configured == AdminState.DISABLED), Optional.empty());
      case ENABLE ->
          new AdminOverride(
              departure(false, configured == AdminState.DISABLED),
              over(configured) == AdminState.DISABLED ? Optional.empty() : paused);
    };
  }

  private static Optional<Boolean> departure(boolean wanted, boolean configured) {
    return wanted == configured ? Optional.empty() : Optional.of(wanted);
  }
}
