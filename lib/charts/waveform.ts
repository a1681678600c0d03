import { max } from "d3-array";
import type { Simulation, WaveformSample } from "../circuit/types.js";
import { panelChart, type ChartOptions } from "./panel.js";
import { unitFor } from "./quantities.js";
import { nthStyle, type Series } from "./series.js";
import type { Chart } from "./theme.js";

const voltages = {
  sourceVoltage: "Antenna source",
  rectifierVoltage: "Rectifier input",
  junctionVoltage: "Diode junction",
  outputVoltage: "Load",
} as const;

/**
 * One carrier period of a simulated rectenna: its voltages, and below them the diode's current.
 *
 * @example waveformChart(simulateCircuit(defaultRectenna, dbmToWatts(-24)));
 */
export function waveformChart({ waveforms }: Pick<Simulation, "waveforms">, options: ChartOptions = {}): Chart {
  const { title, width, height = 360 } = options;
  const keys = Object.keys(voltages) as (keyof typeof voltages)[];
  const largest = (key: keyof WaveformSample): number => max(waveforms, (sample) => Math.abs(sample[key])) ?? 0;
  const time = unitFor(largest("time"), "s");
  const voltage = unitFor(Math.max(...keys.map(largest)), "V");
  const current = unitFor(largest("diodeCurrent"), "A");
  const line = (label: string, key: keyof WaveformSample, size: number, index: number): Series => {
    const { color, dash } = nthStyle(index);
    const points = waveforms.map((sample) => ({ x: sample.time / time.size, y: sample[key] / size }));
    return { label, color, dash, points };
  };
  const x = { title: `Time (${time.name})`, domain: [0, largest("time") / time.size] as const };
  const series = keys.map((key, index) => line(voltages[key], key, voltage.size, index));
  return panelChart(
    {
      title,
      width,
      height: 0.6 * height,
      x: { ...x, bare: true },
      y: { title: `Voltage (${voltage.name})` },
      series,
      legend: "none",
    },
    {
      width,
      height: 0.4 * height,
      x,
      y: { title: `Diode current (${current.name})` },
      series: [{ ...line("Diode", "diodeCurrent", current.size, 5), dash: [] }],
      legendEntries: series,
    },
  );
}
