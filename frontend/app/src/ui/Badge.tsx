import type { JSX } from "solid-js";
import { type Condition, CONDITIONS } from "./conditions";

export function Glyph(props: { shape: string; tone?: string }) {
  return (
    <svg class={`glyph ${props.tone ?? ""}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={props.shape} />
    </svg>
  );
}

export function Chevron() {
  return <Glyph shape="M4 6l4 4l4-4" tone="chevron" />;
}

export function Icon(props: { of: Condition }) {
  return <Glyph shape={CONDITIONS[props.of].shape} tone={CONDITIONS[props.of].tone} />;
}

export function Badge(props: { of: Condition }) {
  return (
    <span class={`badge ${CONDITIONS[props.of].tone}`}>
      <Icon of={props.of} />
      {CONDITIONS[props.of].label}
    </span>
  );
}

export function Notice(props: { of: Condition; children: JSX.Element }) {
  return (
    <div class={`notice ${CONDITIONS[props.of].tone}`}>
      <Icon of={props.of} />
      <p>{props.children}</p>
    </div>
  );
}
