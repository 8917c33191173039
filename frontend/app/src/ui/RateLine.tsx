import { createMemo } from "solid-js";
import type { Rates } from "../data/types";
import { rate } from "./format";

export const peak = (rates: Rates) => Math.max(0, ...rates.map((value) => value ?? 0));

/** Paths in a box of 100 by 100 whose floor is 0. A missing reading breaks the line. */
function trace(rates: Rates): { line: string; area: string } {
  const top = peak(rates) * 1.1 || 1;
  const runs: [number, number][][] = [[]];
  rates.forEach((value, i) => {
    if (value === null) runs.push([]);
    else runs.at(-1)?.push([(100 * i) / Math.max(1, rates.length - 1), 100 - (100 * value) / top]);
  });
  const drawn = runs
    .filter((run) => run.length > 0)
    .map((run) => ({
      left: run[0]?.[0],
      d: `M${run.map((p) => p.map((n) => n.toFixed(1)).join()).join("L")}`,
    }));
  return {
    line: drawn.map(({ d }) => d).join(""),
    area: drawn.map(({ d, left }) => `${d}V100H${left}Z`).join(""),
  };
}

export function RateLine(props: { rates: Rates }) {
  const paths = createMemo(() => trace(props.rates));
  return (
    <svg
      class="rate-line"
      classList={{ idle: peak(props.rates) === 0 }}
      viewBox="0 0 100 100"
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <path class="area" d={paths().area} />
      <path class="line" d={paths().line} />
    </svg>
  );
}

export function Spark(props: { rates: Rates }) {
  return (
    <span class="spark">
      <RateLine rates={props.rates} />
      <span>
        {rate(props.rates.at(-1))} <small>pps</small>
      </span>
    </span>
  );
}
