import { label } from "./label.js";
import { arrow, box, element, ink, page, tint } from "./svg.js";
import { antenna, component, wire } from "./symbols.js";

const MAST = 392;
const [LEFT, RIGHT] = [420, 680];
const MIDDLE = (LEFT + RIGHT) / 2;

/** A receiver's antenna and its box, which is centred on a height. */
function receiver(y: number, title: string, fill: string, color: string): string[] {
  return [
    box([LEFT, y - 42], [RIGHT, y + 42], fill, color),
    wire([MAST, y + 16], [LEFT, y + 16]),
    antenna([MAST, y + 16], 44),
    label([MIDDLE, y - 17], title, { size: 15 }),
  ];
}

function harvester(y: number, index: string): string[] {
  const line = y + 16;
  return [
    ...receiver(y, `Energy harvester (EH Rx ${index})`, tint.red, ink.red),
    component("diode", [LEFT, line], [LEFT + 84, line]),
    wire([LEFT + 84, line], [LEFT + 104, line]),
    arrow(ink.line, [LEFT + 104, line], [LEFT + 112, line]),
    label([LEFT + 142, line + 5], `*P*_{${index}}(*x*)`),
    // A store of energy, partly charged.
    element("path", { d: `M${RIGHT - 76} ${line - 12}h48v24h-48ZM${RIGHT - 28} ${line - 5}h5v10h-5`, fill: "white" }),
    element("path", { d: `M${RIGHT - 72} ${line - 8}${"h8v16h-8Zm11 0".repeat(3)}`, fill: ink.red, stroke: "none" }),
  ];
}

/**
 * Fig. 1 as SVG text: a transmitter, one information decoder and L energy harvesters.
 *
 * @example const svg = systemDrawing();
 */
export function systemDrawing(): string {
  const about = {
    title: "SWIPT system with one information decoder and L energy harvesters",
    description:
      "A transmitter broadcasts the symbol x. The decoder receives it through the gain h_I, with noise n. " +
      "Harvesters 1 to L receive it through the gains h_E1 to h_EL, and rectify it to the DC powers P_1(x) to P_L(x).",
  };
  return page({ width: 696, height: 372, ...about }, [
    box([16, 170], [150, 254], tint.grey),
    label([83, 204], "Transmitter", { size: 15 }),
    label([83, 233], "*x*(*t*)"),
    wire([150, 212], [178, 212]),
    antenna([178, 212], 56),

    arrow(ink.blue, [206, 154], [370, 50]),
    label([278, 90], "*h*_{I}", { color: ink.blue, size: 18 }),
    arrow(ink.red, [210, 168], [370, 158]),
    label([300, 146], "*h*_{E_{1}}", { color: ink.red, size: 18 }),
    arrow(ink.red, [206, 182], [370, 294]),
    label([272, 262], "*h*_{E_{*L*}}", { color: ink.red, size: 18 }),

    ...receiver(58, "Information decoder (ID Rx)", tint.blue, ink.blue),
    label([MIDDLE, 79], "*y*_{I}(*t*) = *h*_{I} *x*(*t*) + *n*(*t*)"),
    ...harvester(172, "1"),
    ...[232, 243, 254].map((cy) => element("circle", { cx: MIDDLE, cy, r: 2, fill: ink.line, stroke: "none" })),
    ...harvester(314, "*L*"),
  ]);
}
