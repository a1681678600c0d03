/** Control characters, halves of surrogate pairs, the two code points that XML forbids, and direction overrides. */
const unprintable = /[\p{Cc}\p{Cs}\uFFFE\uFFFF\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** Text on one line, with anything that could break a document or command a terminal replaced by U+FFFD. */
export function plainText(text: string): string {
  return text.replace(unprintable, (character) => (/[\t\n\r]/.test(character) ? " " : "\uFFFD"));
}

/** A title. A lone word gets a space, which is not drawn, since Vega reads "if" or "constructor" as a name. */
export function titleText(text: string): string {
  return plainText(text).replace(/^\w+$/, "$& ");
}

/** Vega-Lite pastes a field's title into an expression, so the title must not be able to close a string. */
export function fieldTitle(text: string): string {
  return titleText(text).replaceAll("\\", "∖").replaceAll('"', "″");
}

/** A whole number in raised digits: −12 is "⁻¹²". */
export function superscript(value: number): string {
  return String(value).replace(/./g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"["0123456789-".indexOf(digit)]);
}

/** A whole number in lowered digits: 12 is "₁₂". */
export function subscript(value: number): string {
  return String(value).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}

/** A number to at most `digits` significant digits, with a real minus sign. */
export function shortNumber(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits))).replaceAll("-", "−");
}
