import { For, Show } from "solid-js";
import { now } from "../data/live";
import type { Maglevd } from "../data/types";
import { Notice } from "../ui/Badge";
import { age } from "../ui/format";

/** What is wrong with a node as a whole. */
export function NodeNotices(props: { of: Maglevd }) {
  return (
    <Show
      when={props.of.connected}
      fallback={
        <Notice of="down">
          <strong>{props.of.name} is unreachable.</strong>{" "}
          <Show when={props.of.last_seen_unix_ms} fallback="It has not answered yet.">
            Its data is stale: it last answered {age(now() - props.of.last_seen_unix_ms)}.
          </Show>{" "}
          <code>{props.of.error}</code>
        </Notice>
      }
    >
      <Show when={props.of.vpp.state === "disconnected"}>
        <Notice of="down">
          <strong>{props.of.name} has no connection to VPP.</strong>{" "}
          <code>{props.of.vpp.error}</code>
        </Notice>
      </Show>
      <For each={props.of.vpp.warnings}>
        {(warning) => (
          <Notice of="degraded">
            <strong>{props.of.name} has trouble with VPP.</strong> <code>{warning}</code>
          </Notice>
        )}
      </For>
      <Show when={props.of.routes.error}>
        <Notice of="down">
          <strong>{props.of.name} cannot keep its routes.</strong>{" "}
          <code>{props.of.routes.error}</code>
        </Notice>
      </Show>
      <Show when={props.of.routes.drained && !props.of.routes.error}>
        <Notice of="paused">
          <strong>{props.of.name} is drained</strong> and announces no routes.
        </Notice>
      </Show>
      <Show when={props.of.config_error}>
        <Notice of="degraded">
          <strong>{props.of.name} rejected a new config</strong> and runs on the last good one.{" "}
          <code>{props.of.config_error}</code>
        </Notice>
      </Show>
      <Show when={!props.of.config_loaded}>
        <Notice of="unknown">
          <strong>{props.of.name} is waiting for its config</strong> and leaves VPP as it is.
        </Notice>
      </Show>
      <Show when={props.of.config_loaded && !["", "done"].includes(props.of.warmup_phase)}>
        <Notice of="paused">
          <strong>{props.of.name} is warming up</strong> and leaves each VIP alone until its
          backends have been probed.
        </Notice>
      </Show>
    </Show>
  );
}
