import Papa from "papaparse";

/** What a spreadsheet would run as a formula. Papa Parse's own pattern misses text of several lines. */
const formula = /^(\s*[=+\-@]|[\t\r])/;

/**
 * Rows as comma-separated text with a header line. The columns are the rows' keys in order of first appearance. Numbers
 * keep every digit; `null`, `undefined` and NaN are empty cells. Text that a spreadsheet would run as a formula gets a
 * leading apostrophe.
 *
 * @example toCsv([{ power: 4.7e-8, rate: 4.19 }]); // "power,rate\n4.7e-8,4.19\n"
 */
export function toCsv(rows: readonly object[]): string {
  if (rows.length === 0) return "";
  const fields = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const data = rows.map((row) => {
    const cells = new Map(Object.entries(row));
    return fields.map((field) => (Number.isNaN(cells.get(field)) ? null : cells.get(field)));
  });
  return `${Papa.unparse({ fields, data }, { newline: "\n", escapeFormulae: formula })}\n`;
}
