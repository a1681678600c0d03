import { InputError } from "../errors.js";
import { figure1 } from "./fig01-system.js";
import { figure2 } from "./fig02-rectenna.js";
import { figure3 } from "./fig03-simulated-circuit.js";
import { figure4 } from "./fig04-harvested-power.js";
import { figure5 } from "./fig05-rate-energy.js";
import { figure6 } from "./fig06-average-power.js";
import { figure7 } from "./fig07-suboptimal.js";
import { figure8 } from "./fig08-distributions.js";
import { figure9 } from "./fig09-several-harvesters.js";
import { figure10 } from "./fig10-demand-sweep.js";
import type { Figure } from "./figure.js";

/** The paper's ten figures, in order. */
export const figures: readonly Figure[] = [
  figure1,
  figure2,
  figure3,
  figure4,
  figure5,
  figure6,
  figure7,
  figure8,
  figure9,
  figure10,
];

/** A figure by its number in the paper. @throws InputError if there is none */
export function paperFigure(number: number): Figure {
  const figure = figures.find((candidate) => candidate.number === number);
  if (!figure) throw new InputError(`The paper has Figures 1 to ${figures.length}, and no Figure ${number}.`);
  return figure;
}
