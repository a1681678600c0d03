import { extent, range } from "d3-array";
import { InputError } from "../errors.js";
import { fieldTitle, shortNumber, superscript, titleText } from "./text.js";

/** One axis of a panel. */
export interface Axis {
  /** With its unit. */
  title: string;
  log?: boolean;
  /** The ends; without them, round numbers that enclose the data. */
  domain?: readonly [number, number];
  /** Whether the axis should reach zero. */
  zero?: boolean;

  /** For a panel that shares the title and labels of the one below it. */
  bare?: boolean;
  /** For one of several panels, whose titles should line up whatever the width of their labels. */
  aligned?: boolean;
}

/** Whether a value has a place on an axis: it is a finite number, and positive if the axis is logarithmic. */
export function drawable(value: unknown, axis: Pick<Axis, "log">): value is number {
  return typeof value === "number" && Number.isFinite(value) && (!axis.log || value > 0);
}

function ends(axis: Axis, values: readonly number[]): [number, number] {
  if (axis.domain) {
    const [low, high] = axis.domain;
    if (drawable(low, axis) && drawable(high, axis) && low < high) return [low, high];
    const kind = axis.log ? "positive numbers" : "numbers";
    throw new InputError(`The range of "${axis.title}" must be two rising ${kind}, not [${low}, ${high}].`);
  }
  const [low = 1, high = 1] = extent(axis.zero && !axis.log ? [0, ...values] : values);
  // Values that differ by no more than rounding are drawn as a constant.
  if (high - low > Math.max(1e-200, 1e-8 * Math.abs(high))) return [low, high];
  if (axis.log) return [low / 2, high * 2];
  return Math.abs(low) < 1e-100 ? [0, 1] : [low - Math.abs(low) / 10, high + Math.abs(high) / 10];
}

/** Ticks at powers of ten, or also at 2 and 5 over a short range, each with a label such as 0.01 or 10⁻⁶. */
function logTicks(low: number, high: number, room: number): object {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Math.log10(high / low);
  if (decades < 1) return { format: "~g", tickCount: 5 };
  const stride = Math.ceil(decades / room);
  const plain = first >= -4 && last <= 4;
  const ticks = range(first, last + 1)
    .filter((exponent) => exponent % stride === 0)
    .flatMap((exponent) => (decades < 2.5 ? [1, 2, 5] : [1]).map((digit) => ({ digit, exponent })))
    .map(({ digit, exponent }) => {
      const value = Number(`${digit}e${exponent}`);
      const power = `${digit === 1 ? "" : `${digit}×`}10${superscript(exponent)}`;
      return { value, label: plain || value === 1 ? shortNumber(value) : power };
    });
  const values = ticks.map((tick) => tick.value);
  const labels = JSON.stringify(ticks.map((tick) => tick.label));
  return { values, labelExpr: `${labels}[indexof(${JSON.stringify(values)}, datum.value)]` };
}

function linearTicks(low: number, high: number, room: number): object {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const extreme = size < 1e-3 || size >= 1e6;
  return { tickCount: room, ...(extreme && { labelExpr: "datum.value ? format(datum.value, '.8~e') : '0'" }) };
}

/**
 * The Vega-Lite encoding of a position.
 *
 * @param length of the axis, in pixels
 */
export function positionEncoding(field: "x" | "y", axis: Axis, values: readonly number[], length: number): object {
  const [low, top] = ends(axis, values);
  // A curve that levels off at a round number would otherwise lie on the frame.
  const headroom = field === "y" && !axis.domain ? 0.02 : 0;
  const high = axis.log ? top * (top / low) ** headroom : top + (top - low) * headroom;
  const room = Math.max(3, Math.round(length / (field === "x" ? 70 : 55)));
  const ticks = axis.log ? logTicks(low, high, room + 1) : linearTicks(low, high, room);
  const nice = !axis.domain && (!axis.log || high / low > 10) && (axis.log || room);
  return {
    field,
    type: "quantitative",
    title: fieldTitle(axis.title),
    // An area would otherwise add up points that share an x.
    ...(field === "y" && { stack: null }),
    scale: { domain: [low, high], nice, ...(axis.log ? { type: "log" } : { zero: false }) },
    axis: {
      ...ticks,
      ...(axis.aligned && { minExtent: 52 }),
      ...(axis.bare ? { title: null, labels: false } : { title: titleText(axis.title) }),
    },
  };
}
