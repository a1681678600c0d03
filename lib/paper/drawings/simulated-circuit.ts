import { checkPositive, checkRectenna } from "../../circuit/check.js";
import { defaultRectenna } from "../../circuit/presets.js";
import type { Diode, Rectenna, Simulation } from "../../circuit/types.js";
import { label, plainLabel } from "./label.js";
import { box, ink, page, tint } from "./svg.js";
import { component, ground, joints, port, source, wire } from "./symbols.js";
import { fourDigits, withoutZeros } from "./values.js";

const [TOP, BOTTOM] = [126, 256];
const MIDDLE = (TOP + BOTTOM) / 2;
const LONGEST_NAME = 14;

function quantity(value: number, unit: string): string {
  return withoutZeros(fourDigits(value, unit)).replace(/^-/, "−");
}

function shortName(name: string): string {
  const characters = [...String(name)];
  return characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join("")}…` : characters.join("");
}

function diodeParameters(diode: Diode): string[] {
  const plain = (value: number): number => Number(value.toPrecision(4));
  const { breakdownVoltage } = diode;
  const parameters = [
    `*I*_{s} = ${quantity(diode.saturationCurrent, "A")}`,
    `*η* = ${plain(diode.idealityFactor)}`,
    `*R*_{s} = ${quantity(diode.seriesResistance, "Ω")}`,
    `TT = ${quantity(diode.transitTime, "s")}`,
    `*C*_{j_{0}} = ${quantity(diode.junctionCapacitance, "F")}`,
    `M = ${plain(diode.gradingCoefficient)}`,
    `VJ = ${plain(diode.junctionPotential)} V`,
    `FC = ${plain(diode.forwardBiasCoefficient)}`,
    ...(breakdownVoltage === undefined
      ? ["No breakdown"]
      : [`*B*_{v} = ${quantity(breakdownVoltage, "V")}`, `*I*_{*B*_{v}} = ${quantity(diode.breakdownCurrent, "A")}`]),
  ];
  return [
    box([16, 304], [816, 368], tint.grey, "none"),
    label([32, 341], "Diode", { anchor: "start", size: 15, color: ink.muted }),
    ...parameters.map((parameter, index) =>
      label([116 + 141 * Math.floor(index / 2), 329 + 24 * (index % 2)], parameter, { anchor: "start", size: 14 }),
    ),
  ];
}

/** A name above its value. */
function caption(x: number, y: number, lines: [string, string], anchor: "start" | "middle", color?: string): string[] {
  return lines.map((line, index) => label([x, y + 22 * index], line, { anchor, color }));
}

/**
 * Fig. 3 as SVG text: the circuit that we simulate, with its component values and its match at one power.
 *
 * @param point the input power, in W, and the match, in H and F; a `Simulation` will do
 * @throws InputError for a malformed point or rectenna
 * @example const svg = simulatedCircuitDrawing(simulateCircuit(defaultRectenna, dbmToWatts(-24)));
 */
export function simulatedCircuitDrawing(
  point: Pick<Simulation, "inputPower" | "inductance" | "capacitance">,
  rectenna: Rectenna = defaultRectenna,
): string {
  for (const field of ["inputPower", "inductance", "capacitance"] as const) checkPositive(field, point?.[field]);
  checkRectenna(rectenna);
  const { diode } = rectenna;
  const [power, frequency] = [quantity(point.inputPower, "dBm"), quantity(rectenna.carrierFrequency, "Hz")];
  const [inductance, capacitance] = [quantity(point.inductance, "H"), quantity(point.capacitance, "F")];
  const about = {
    title: "The rectenna circuit of our harmonic-balance simulation",
    description:
      `A source at ${frequency} and the antenna's resistance feed a series capacitor of ${capacitance}, a shunt ` +
      `inductor of ${inductance}, the diode ${diode.name} in series, and a resistor and a capacitor as the load. ` +
      `The match is the one for ${power}. This is our own simulation, not the authors' ADS schematic.`,
  };
  const [supply, shunt, capacitor, resistor, terminal] = [78, 334, 556, 672, 790];
  return page({ width: 832, height: 384, ...about }, [
    label([16, 30], "Our harmonic-balance simulation", { anchor: "start", bold: true }),
    label([816, 30], `*P*_{in} = ${power},\u2002*f*_{c} = ${frequency}`, { anchor: "end" }),
    box([212, 54], [440, 286], tint.blue, "none"),
    label([224, 277], "Matching network", { anchor: "start", size: 14, color: ink.blue }),

    source(supply, TOP, BOTTOM),
    label([supply - 27, MIDDLE + 5], "*v*_{s}(*t*)", { anchor: "end" }),
    component("resistor", [supply, TOP], [212, TOP]),
    ...caption(145, TOP - 47, ["*R*_{ant}", quantity(rectenna.antennaResistance, "Ω")], "middle"),
    component("capacitor", [212, TOP], [shunt, TOP]),
    ...caption(273, TOP - 47, ["*C*", capacitance], "middle", ink.blue),
    component("inductor", [shunt, TOP], [shunt, BOTTOM]),
    ...caption(shunt + 20, MIDDLE - 6, ["*L*", inductance], "start", ink.blue),
    wire([shunt, TOP], [444, TOP]),
    component("schottky", [444, TOP], [capacitor, TOP]),
    plainLabel([500, TOP - 25], shortName(diode.name), { size: [...String(diode.name)].length > 10 ? 12 : 16 }),
    component("capacitor", [capacitor, TOP], [capacitor, BOTTOM]),
    ...caption(capacitor + 23, MIDDLE - 6, ["*C*_{L}", quantity(rectenna.loadCapacitance, "F")], "start"),
    component("resistor", [resistor, TOP], [resistor, BOTTOM]),
    ...caption(resistor + 17, MIDDLE - 6, ["*R*_{L}", quantity(rectenna.loadResistance, "Ω")], "start"),

    wire([capacitor, TOP], [terminal, TOP]),
    wire([supply, BOTTOM], [terminal, BOTTOM]),
    ...[shunt, capacitor, resistor].map((x) => joints([x, TOP], [x, BOTTOM])),
    ground([capacitor, BOTTOM]),
    port(terminal, TOP, BOTTOM, "*V*_{out}"),
    ...diodeParameters(diode),
  ]);
}
