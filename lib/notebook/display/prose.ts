import { send } from "./send.js";
import { escapeMarkdown, typesetNumber } from "./text.js";

/**
 * Shows Markdown, with LaTeX between dollar signs, exactly as given.
 * @example showMarkdown(names.map((name) => `- ${name}`).join("\n"));
 */
export function showMarkdown(markdown: string): void {
  send({ "text/markdown": markdown, "text/plain": markdown });
}

/**
 * Shows a sentence whose numbers are computed. The template is Markdown with LaTeX, and its backslashes need no
 * doubling. A number is written to four significant digits; any other value is shown as text, never as markup.
 * @example prose`The rate is **${solution.rate} bit**, with $\lambda_0 = ${multiplier}$.`;
 */
export function prose(template: TemplateStringsArray, ...values: unknown[]): void {
  // A backtick cannot stand in a template without a backslash.
  const parts = template.raw.map((part) => part.replaceAll("\\`", "`"));
  let markdown = parts[0];
  values.forEach((value, position) => {
    const delimiters = markdown.match(/(?<!\\)\$\$?/g) ?? [];
    const inFormula = delimiters.length % 2 === 1;
    if (typeof value === "number") markdown += typesetNumber(value, inFormula);
    else if (inFormula) markdown += String(value).replace(/[\\{}$&#^_%~<>`]/g, " ");
    else markdown += escapeMarkdown(String(value));
    markdown += parts[position + 1];
  });
  showMarkdown(markdown.trim());
}
