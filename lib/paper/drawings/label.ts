import { element, escapeXml, ink, type Point } from "./svg.js";

export interface LabelStyle {
  anchor?: "start" | "middle" | "end";
  size?: number;
  color?: string;
  bold?: boolean;
}

const SUBSCRIPT_SCALE = 0.76;
const SUBSCRIPT_DROP = 0.24;

function text([x, y]: Point, content: string, style: LabelStyle): string {
  const { anchor = "middle", size = 16, color = ink.line, bold } = style;
  const font = { "font-size": size, "font-weight": bold ? "bold" : undefined };
  return element("text", { x, y, "text-anchor": anchor, ...font, fill: color, stroke: "none" }, content);
}

/** Text exactly as given, with its baseline at a point. Use this for anything that a user wrote. */
export function plainLabel(at: Point, words: string, style: LabelStyle = {}): string {
  return text(at, escapeXml(words), style);
}

/**
 * Text with mathematics: `*x*` is italic and `_{…}` a subscript, which may hold another.
 *
 * @example label([40, 20], "*R*_{ant} = 50 Ω")
 */
export function label(at: Point, markup: string, style: LabelStyle = {}): string {
  const { size = 16 } = style;
  let [isItalic, depth, drop] = [false, 0, 0];
  let content = "";
  for (const token of markup.split(/(\*|_\{|\})/)) {
    if (token === "*") isItalic = !isItalic;
    else if (token === "_{") depth++;
    else if (token === "}") depth--;
    else if (token !== "") {
      // Relative shifts, because not every renderer knows baseline-shift; fixed spaces, because some trim a span.
      const wanted = (size * SUBSCRIPT_DROP * (1 - SUBSCRIPT_SCALE ** depth)) / (1 - SUBSCRIPT_SCALE);
      const attributes = {
        dy: wanted - drop || undefined,
        "font-size": depth > 0 ? size * SUBSCRIPT_SCALE ** depth : undefined,
        "font-style": isItalic ? "italic" : undefined,
      };
      content += element("tspan", attributes, escapeXml(token).replace(/^ | $/g, "\u00A0"));
      drop = wanted;
    }
  }
  return text(at, content, style);
}
