import { InputError } from "../../errors.js";
import type { ChartFigure, Drawing } from "../../paper/figure.js";
import { showChart, showSvg } from "./picture.js";
import { progress } from "./progress.js";
import { send } from "./send.js";
import { escapeMarkdown } from "./text.js";

/**
 * Shows one of the paper's figures with its caption, computed by the module that `npm run figures` uses.
 *
 * @param changes parameters to replace; the caption, which describes the defaults, then gives way to their names
 * @param rows the figure's rows for the same `changes`, if they have been computed already
 * @throws InputError for an unknown parameter, and whatever the solver throws
 * @example await showFigure(figure8, { requiredPower: "60 nW" });
 */
export async function showFigure<Parameters extends object, Row extends object>(
  figure: Drawing | ChartFigure<Parameters, Row>,
  changes: Partial<Parameters> = {},
  rows?: readonly Row[],
): Promise<void> {
  if (!figure?.kind) throw new InputError('showFigure needs a figure of "swipt-workbook/paper", such as figure5.');
  const label = `Figure ${figure.number}`;
  const description = `${label}: ${figure.title}`;
  if (figure.kind === "drawing") await showSvg(figure.svg(), description);
  else await showChart(figure.chart(rows ?? figure.rows(changes, progress(label)), changes), description);
  const changed = Object.keys(changes).join(", ");
  const caption = changed ? `${figure.title}, with these changed: ${changed}.` : figure.caption;
  send(
    { "text/markdown": `**${label}.** ${escapeMarkdown(caption)}`, "text/plain": `${label}. ${caption}` },
    { metadata: { swipt: { caption: true } } },
  );
}
