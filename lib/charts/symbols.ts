import { range } from "d3-array";

function polygon(corners: number, radius: (corner: number) => number, turn = 0): string {
  const points = range(corners).map((corner) => {
    const angle = (2 * Math.PI * (corner + turn)) / corners;
    return [Math.sin(angle), -Math.cos(angle)].map((part) => Number((part * radius(corner)).toFixed(2)));
  });
  return `M${points.join("L")}Z`;
}

/** Marker outlines of about equal weight, as SVG paths with a radius near 1. */
export const markers = {
  circle: "M-1,0A1,1 0 0 1 1,0A1,1 0 0 1 -1,0Z",
  square: polygon(4, () => 1.25, 0.5),
  triangle: polygon(3, () => 1.35),
  diamond: polygon(4, () => 1.3),
  wedge: polygon(3, () => 1.35, 0.5),
  star: polygon(10, (corner) => (corner % 2 ? 0.75 : 1.85)),
  cross: "M-1,-1L1,1M-1,1L1,-1",
  dot: "M-0.6,0A0.6,0.6 0 0 1 0.6,0A0.6,0.6 0 0 1 -0.6,0Z",
} as const;

export type Marker = keyof typeof markers;

/** The radius of a marker, in pixels. */
export const markerRadius = 4;

/** Half the length of a legend's sample of a line, in pixels. */
export const sampleReach = 17;

/**
 * A legend's sample of a series as one SVG path. Vega's own legends show either a dashed line or a marker, never a
 * marker on its line, so the dashes are spelled out here.
 *
 * @param dash undefined for a series with no line
 */
export function legendSample(dash: readonly number[] | undefined, marker: Marker | undefined): string {
  const unit = (pixels: number): number => Number((pixels / markerRadius).toFixed(2));
  const pattern = dash?.length ? dash : [2 * sampleReach, 0];
  const start = marker ? markerRadius : -sampleReach;
  // Vega drops a Z that has no space after it.
  let path = marker ? `${markers[marker]} ` : "";
  for (let at = start, step = 0; dash && at < sampleReach; at += pattern[step++ % pattern.length]) {
    if (step % 2) continue;
    const end = Math.min(at + pattern[step % pattern.length], sampleReach);
    path += `M${unit(at)},0H${unit(end)}${marker ? `M${unit(-at)},0H${unit(-end)}` : ""}`;
  }
  return path;
}
