import { createEffect, createMemo, createSignal, For, on, Show } from "solid-js";
import { lines } from "../data/live";
import { FLEET, scope } from "../data/preferences";
import type { Line } from "../data/tail";
import { Chevron } from "../ui/Badge";
import { clock } from "../ui/format";

const MOST_SHOWN = 200;

export function DebugPanel() {
  const [open, setOpen] = createSignal(false);
  return (
    <details class="debug panel" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <strong>Debug</strong>
        <span class="description">Transitions, log lines and VPP sync since this page opened</span>
        <Chevron />
      </summary>
      <Show when={open()}>
        <Tail />
      </Show>
    </details>
  );
}

function Tail() {
  let list: HTMLOListElement | undefined;
  const [everyone, setEveryone] = createSignal(false);
  const [frozen, setFrozen] = createSignal<Line[]>();
  const shown = createMemo(() => {
    const only = everyone() ? FLEET : scope();
    return (frozen() ?? lines())
      .filter((line) => only === FLEET || line.maglevd === only)
      .slice(-MOST_SHOWN);
  });
  createEffect(on(shown, () => frozen() ?? list?.scrollTo(0, list.scrollHeight)));
  return (
    <>
      <div class="controls">
        <label class="check">
          <input
            type="checkbox"
            checked={everyone() || scope() === FLEET}
            disabled={scope() === FLEET}
            onChange={(event) => setEveryone(event.currentTarget.checked)}
          />
          All maglevds
        </label>
        <button class="button" onClick={() => setFrozen(frozen() ? undefined : lines())}>
          {frozen() ? "Resume tail" : "Pause tail"}
        </button>
      </div>
      <ol ref={(element) => (list = element)} tabIndex={0} aria-label="Events">
        <For each={shown()} fallback={<li class="empty">Nothing has happened yet.</li>}>
          {(line) => (
            <li>
              <time>{clock(line.at)}</time>
              <span>{line.maglevd}</span>
              <span class={`kind kind-${line.kind}`}>{line.kind}</span>
              <span>
                <b>{line.text}</b>
                <For each={line.attrs}>
                  {([key, value]) => (
                    <>
                      {" "}
                      <i>{key}=</i>
                      {value}
                    </>
                  )}
                </For>
              </span>
            </li>
          )}
        </For>
      </ol>
    </>
  );
}
