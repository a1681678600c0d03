import { label } from "./label.js";
import { arrow, box, ink, page, tint } from "./svg.js";
import { bracket, component, current, ground, joints, port, source, wire } from "./symbols.js";

const [TOP, BOTTOM] = [110, 280];
const MIDDLE = (TOP + BOTTOM) / 2 + 5;

/** The impedance seen looking to the right from a pair of terminals. */
function impedance(x: number, name: string): string[] {
  return [
    arrow(ink.muted, [x - 22, BOTTOM + 22], [x - 22, BOTTOM - 44], [x + 18, BOTTOM - 44]),
    label([x - 22, BOTTOM + 42], name),
  ];
}

function diode(): string[] {
  const [left, right, below] = [552, 692, TOP + 70];
  return [
    box([456, TOP - 54], [708, TOP + 130], tint.grey, "none"),
    label([468, TOP + 118], "Diode", { anchor: "start", size: 15, color: ink.muted }),
    component("resistor", [456, TOP], [left, TOP]),
    label([504, TOP - 20], "*R*_{s}"),
    component("diode", [left + 24, TOP], [right, TOP]),
    label([634, TOP - 25], "+  *v*_{d_{j}}(*t*)  −".replaceAll(" ", "\u00A0"), { color: ink.blue }),
    wire([left + 24, TOP], [left, TOP], [left, below], [left + 24, below]),
    component("capacitor", [left + 24, below], [right, below]),
    label([634, below + 38], "*C*_{j}"),
    wire([right, below], [right, TOP]),
    joints([left, TOP], [right, TOP]),
    current([584, TOP], "right"),
    label([586, TOP + 25], "*i*_{d_{j}}(*t*)", { color: ink.red }),
    current([584, below], "right"),
    label([586, below + 25], "*i*_{*C*_{j}}(*t*)", { color: ink.red }),
  ];
}

function load(): string[] {
  const [capacitor, resistor, terminal] = [770, 850, 918];
  return [
    wire([692, TOP], [terminal, TOP]),
    component("capacitor", [capacitor, TOP], [capacitor, BOTTOM]),
    label([capacitor - 21, MIDDLE], "*C*_{L}", { anchor: "end" }),
    current([capacitor, TOP + 34], "down"),
    label([capacitor + 10, TOP + 38], "*i*_{*C*_{L}}(*t*)", { anchor: "start", color: ink.red }),
    component("resistor", [resistor, TOP], [resistor, BOTTOM]),
    label([resistor - 15, MIDDLE], "*R*_{L}", { anchor: "end" }),
    current([812, TOP], "right"),
    label([812, TOP - 16], "*i*_{out}(*t*)", { color: ink.red }),
    joints([capacitor, TOP], [capacitor, BOTTOM], [resistor, TOP], [resistor, BOTTOM]),
    ground([capacitor, BOTTOM]),
    port(terminal, TOP, BOTTOM, "*v*_{out}(*t*)"),
  ];
}

/**
 * Fig. 2 as SVG text: the circuit model of the rectenna, with the paper's symbols.
 *
 * @example const svg = rectennaDrawing();
 */
export function rectennaDrawing(): string {
  const about = {
    title: "Nonlinear circuit model of the rectenna",
    description:
      "The antenna, a source v_s behind R_ant, feeds a matching network with input impedance Z_b. That feeds the " +
      "rectifier, with input impedance Z_a: a series diode (R_s, then the junction in parallel with C_j) " +
      "and the load R_L in parallel with C_L.",
  };
  return page({ width: 960, height: 338, ...about }, [
    bracket(16, 180, 36, "Antenna"),
    bracket(404, 944, 36, "Rectifier"),
    source(82, TOP, BOTTOM),
    label([54, MIDDLE], "*v*_{s}(*t*)", { anchor: "end", color: ink.blue }),
    label([68, MIDDLE - 30], "+", { color: ink.blue }),
    label([68, MIDDLE + 31], "−", { color: ink.blue }),
    component("resistor", [82, TOP], [192, TOP]),
    label([137, TOP - 20], "*R*_{ant}"),
    wire([192, TOP], [456, TOP]),
    wire([82, BOTTOM], [918, BOTTOM]),

    box([240, TOP - 24], [344, BOTTOM + 24], tint.grey),
    label([292, MIDDLE - 10], "Matching", { size: 15 }),
    label([292, MIDDLE + 10], "network", { size: 15 }),
    port(204, TOP, BOTTOM, "*v*_{b}(*t*)"),
    ...impedance(204, "*Z*_{b}"),
    port(392, TOP, BOTTOM, "*v*_{a}(*t*)"),
    ...impedance(392, "*Z*_{a}"),
    current([428, TOP], "right"),
    label([428, TOP - 16], "*i*_{d}(*t*)", { color: ink.red }),

    ...diode(),
    ...load(),
  ]);
}
