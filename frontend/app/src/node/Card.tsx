import { createMemo, Show } from "solid-js";
import { createDetail } from "../data/detail";
import { isOpen, setOpen } from "../data/preferences";
import type { Traffic } from "../data/traffic";
import type { Maglevd, Rates, Summary } from "../data/types";
import { Chevron, Icon, Notice } from "../ui/Badge";
import { CONDITIONS } from "../ui/conditions";
import { endpoint, rate } from "../ui/format";
import { peak, RateLine, Spark } from "../ui/RateLine";
import { BackendTable } from "./BackendTable";
import { SharePicture } from "./SharePicture";
import { shares } from "./shares";

export function Card(props: { maglevd: Maglevd; summary: Summary; traffic: Traffic }) {
  const rates = createMemo(() => props.traffic.of(props.summary.name));
  const open = () => isOpen(props.maglevd.name, props.summary.name);
  const health = () => CONDITIONS[props.summary.health];
  return (
    <details
      class="card panel"
      open={open()}
      onToggle={(event) =>
        setOpen(props.maglevd.name, props.summary.name, event.currentTarget.open)
      }
    >
      <summary>
        <span class={`emblem ${health().tone}`} title={health().label}>
          <Icon of={props.summary.health} />
        </span>
        <span class="subject">
          <strong>{props.summary.name}</strong>
          <code>{endpoint(props.summary)}</code>
        </span>
        <span class="standing">
          <span class={`badge ${CONDITIONS[props.summary.state].tone}`}>
            {CONDITIONS[props.summary.state].label}
          </span>
          <Show when={!["ok", props.summary.state].includes(props.summary.health)}>
            <span class={`badge ${health().tone}`}>{health().label}</span>
          </Show>
          <Show when={!props.maglevd.connected}>
            <span class="badge mute">Stale</span>
          </Show>
        </span>
        <span class="description">{props.summary.description}</span>
        <span class="tally">
          {props.summary.backends_up}/{props.summary.backends} up
        </span>
        <Spark rates={rates()} />
        <Chevron />
      </summary>
      <Show when={open()}>
        <Body maglevd={props.maglevd} summary={props.summary} rates={rates()} />
      </Show>
    </details>
  );
}

function Body(props: { maglevd: Maglevd; summary: Summary; rates: Rates }) {
  const { detail, error } = createDetail(
    () => props.maglevd.name,
    () => props.summary,
  );
  return (
    <div class="body">
      <Show when={error()}>
        <Notice of="stale">
          <strong>These details could not be refreshed.</strong> <code>{error()}</code>
        </Notice>
      </Show>
      <Show when={detail()} fallback={<p class="empty">Loading…</p>}>
        {(loaded) => {
          const servers = createMemo(() => shares(loaded().frontend));
          return (
            <>
              <Show when={loaded().frontend.sync_problem}>
                <Notice of="mismatch">
                  <strong>Not in VPP as configured:</strong> {loaded().frontend.sync_problem}
                </Notice>
              </Show>
              <Show when={loaded().frontend.failing_open}>
                <Notice of="failing_open">
                  <strong>No backend is up.</strong> Those with an effective weight serve all the
                  same.
                </Notice>
              </Show>
              <Show when={loaded().frontend.weight_warning}>
                <Notice of="degraded">
                  <strong>Buckets do not follow weights:</strong> {loaded().frontend.weight_warning}
                </Notice>
              </Show>
              <div class="pictures">
                <SharePicture frontend={loaded().frontend} servers={servers()} />
                <figure>
                  <figcaption>
                    Packet rate
                    <small>
                      {props.rates.at(-1) == null
                        ? "no counters"
                        : `${rate(props.rates.at(-1))}/s now · peak ${rate(peak(props.rates))}/s in the last ${props.rates.length}s`}
                    </small>
                  </figcaption>
                  <RateLine rates={props.rates} />
                </figure>
              </div>
              <BackendTable maglevd={props.maglevd} detail={loaded()} servers={servers()} />
            </>
          );
        }}
      </Show>
    </div>
  );
}
