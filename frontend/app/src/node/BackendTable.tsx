import { createMemo, createSignal, Index, Show } from "solid-js";
import { ActionMenu } from "../admin/ActionMenu";
import { mentions } from "../data/filter";
import { isAdmin } from "../data/http";
import { link, now } from "../data/live";
import type { Backend, Detail, Maglevd } from "../data/types";
import { Badge } from "../ui/Badge";
import { age, number } from "../ui/format";
import { hue, type Share } from "./shares";

const PAGE = 50;

export function BackendTable(props: { maglevd: Maglevd; detail: Detail; servers: Share[] }) {
  const [limit, setLimit] = createSignal(PAGE);
  const backends = createMemo(
    () => new Map(props.detail.backends.map((each) => [each.name, each])),
  );
  const hues = createMemo(() => new Map(props.servers.map((each, i) => [each.address, hue(i)])));
  const rows = createMemo(() => {
    const all = props.detail.frontend.pools.flatMap((pool) =>
      pool.backends.map((member) => ({ pool: pool.name, member })),
    );
    const sought = all.filter(({ member }) => mentions(member.name, member.address));
    return all.length > PAGE && sought.length > 0 ? sought : all;
  });
  return (
    <>
      <table>
        <thead>
          <tr>
            <th>Pool</th>
            <th>Backend</th>
            <th>Address</th>
            <th>State</th>
            <th class="number">Weight</th>
            <th class="number">Effective</th>
            <th class="number">LB buckets</th>
            <th class="transition">Last transition</th>
            <Show when={isAdmin()}>
              <th>
                <span class="unseen">Actions</span>
              </th>
            </Show>
          </tr>
        </thead>
        <tbody>
          <Index each={rows().slice(0, limit())}>
            {(row, index) => {
              const member = () => row().member;
              return (
                <tr classList={{ first: rows()[index - 1]?.pool !== row().pool }}>
                  <td class="pool">
                    {row().pool}{" "}
                    <Show when={row().pool === props.detail.frontend.active_pool}>
                      <small>serving</small>
                    </Show>
                  </td>
                  <th scope="row">
                    <span class={`swatch ${hues().get(member().address) ?? ""}`} />
                    {member().name}
                  </th>
                  <td class="address">
                    <code>{member().address}</code>
                  </td>
                  <td class="state">
                    <Badge of={member().state} />
                  </td>
                  <td class="number" data-label="Weight">
                    <Show when={member().weight !== member().configured_weight}>
                      <s title="As configured">{member().configured_weight}</s>{" "}
                    </Show>
                    {member().weight}
                  </td>
                  <td class="number" data-label="Effective">
                    {member().effective_weight}
                  </td>
                  <td class="number buckets" data-label="Buckets">
                    {member().buckets?.toLocaleString("en") ?? "–"}
                  </td>
                  <td class="transition">
                    <Show when={backends().get(member().name)}>
                      {(backend) => <LastTransition of={backend()} />}
                    </Show>
                    <Show when={member().problem}>
                      <code>{member().problem}</code>
                    </Show>
                  </td>
                  <Show when={isAdmin()}>
                    <td class="actions">
                      <ActionMenu
                        target={{
                          maglevd: props.maglevd.name,
                          frontend: props.detail.frontend,
                          ...row(),
                        }}
                        disabled={!props.maglevd.connected || link() !== "live"}
                      />
                    </td>
                  </Show>
                </tr>
              );
            }}
          </Index>
        </tbody>
      </table>
      <Show when={rows().length > limit()}>
        <button class="quiet more" onClick={() => setLimit(limit() * 2)}>
          Show more ({number(rows().length - limit())} left)
        </button>
      </Show>
    </>
  );
}

function LastTransition(props: { of: Backend }) {
  return (
    <>
      <Show when={props.of.last_transition}>
        {(last) => (
          <span title={new Date(last().at_unix_ms).toLocaleString()}>
            {last().from} → {last().to}, {age(now() - last().at_unix_ms)}
          </span>
        )}
      </Show>
      <Show when={props.of.overridden}> · by an operator</Show>
      <Show when={props.of.state === "down"}>
        <code>
          {props.of.code} {props.of.detail}
        </code>
      </Show>
    </>
  );
}
