import { label } from "./label.js";
import { element, ink, placed, type Point } from "./svg.js";

const path = (d: string, fill?: string): string => element("path", { d, fill });

// Each body lies along the x axis, centred, and reaches `half` to either side.
const bodies = {
  resistor: { half: 24, markup: path("M-24 0l4 -8l8 16l8 -16l8 16l8 -16l8 16l4 -8") },
  capacitor: { half: 4.5, markup: element("path", { d: "M-4.5 -15v30M4.5 -15v30", "stroke-width": 2.2 }) },
  inductor: { half: 28, markup: path(`M-28 0${"a7 8.5 0 0 1 14 0".repeat(4)}`) },
  diode: { half: 10, markup: path("M-10 -11v22L10 0Z", ink.line) + path("M10 -11v22") },
  schottky: { half: 10, markup: path("M-10 -11v22L10 0Z", ink.line) + path("M15 -8v-5h-5v26h-5v-5") },
} as const;

/** A wire through points. */
export function wire(...points: Point[]): string {
  return path(`M${points.join("L")}`);
}

/** A component midway between two points, with its leads. A diode conducts from the first to the second. */
export function component(kind: keyof typeof bodies, from: Point, to: Point): string {
  const { half, markup } = bodies[kind];
  const reach = Math.hypot(to[0] - from[0], to[1] - from[1]) / 2;
  const leads = path(`M${-reach} 0H${-half}M${half} 0H${reach}`);
  return placed([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], to, leads + markup);
}

/** A sinusoidal voltage source, upright between two heights. */
export function source(x: number, top: number, bottom: number): string {
  const y = (top + bottom) / 2;
  const circle = element("circle", { cx: x, cy: y, r: 20 });
  return circle + path(`M${x} ${top}V${y - 20}M${x} ${y + 20}V${bottom}M${x - 12} ${y}q6 -14 12 0t12 0`);
}

/** Dots where wires join. */
export function joints(...points: Point[]): string {
  return points.map(([cx, cy]) => element("circle", { cx, cy, r: 3.2, fill: ink.line, stroke: "none" })).join("");
}

/** A pair of open terminals with the voltage between them, positive at the top. */
export function port(x: number, top: number, bottom: number, voltage: string): string {
  return [
    ...[top, bottom].map((cy) => element("circle", { cx: x, cy, r: 3.8, fill: "white" })),
    label([x, top + 24], "+", { color: ink.blue }),
    label([x, (top + bottom) / 2 + 5], voltage, { color: ink.blue }),
    label([x, bottom - 13], "−", { color: ink.blue }),
  ].join("");
}

/** An arrowhead on a wire, for the direction in which a current is counted. */
export function current([x, y]: Point, direction: "right" | "down"): string {
  const head = element("path", { d: "M6 0L-6 -5V5Z", fill: ink.red, stroke: "none" });
  return placed([x, y], direction === "right" ? [x + 1, y] : [x, y + 1], head);
}

/** Ground, hanging from a point. */
export function ground([x, y]: Point): string {
  return path(`M${x} ${y}v14m-13 0h26m-21 6h16m-11 6h6`);
}

/** An antenna whose mast rises `height` from a point. */
export function antenna([x, y]: Point, height: number): string {
  return path(`M${x} ${y}V${y - height}m-13 0h26l-13 20Z`);
}

/** A titled bracket over a stretch of a circuit. */
export function bracket(left: number, right: number, y: number, title: string): string {
  const line = element("path", { d: `M${left} ${y + 7}v-7H${right}v7`, stroke: ink.muted, "stroke-width": 1 });
  return line + label([(left + right) / 2, y - 9], title, { size: 15, color: ink.muted });
}
