import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { InputError } from "../errors.js";
import { projectRoot } from "./project.js";
import { requirePeer } from "./require.js";

// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- the declarations must compile without the optional peer
/** @ts-ignore */
type DataFrame = import("danfojs-node").DataFrame;

/**
 * Rows as a danfojs DataFrame, with a column for every key of any row. danfojs is loaded on the first call.
 * @throws InputError if `rows` is not an array of objects, or danfojs-node is not installed
 * @example showTable(dataFrame(solution.massPoints).sortValues("probability"));
 */
export function dataFrame(rows: readonly object[]): DataFrame {
  if (!Array.isArray(rows) || rows.some((row) => typeof row !== "object" || row === null)) {
    throw new InputError("dataFrame needs an array of rows, each an object.");
  }
  const danfo = requirePeer<{ DataFrame: new (values: unknown[][], options: object) => DataFrame }>("danfojs-node");
  // Given objects, danfojs takes each one's values in order and ignores their keys.
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const values = rows.map((row) => columns.map((column) => row[column] ?? null));
  return new danfo.DataFrame(values, { columns });
}

/**
 * One of the workbook's CSV files in data/, as a danfojs DataFrame, from whatever folder the notebook is in.
 *
 * @param name the file's name, or just its start up to the first hyphen, such as "fig05"
 * @throws InputError listing the files, if `name` is none of them
 * @example showTable(readData("fig05").head());
 */
export function readData(name: string): DataFrame {
  const folder = join(projectRoot, "data");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".csv"))
    .map((file) => file.replaceAll("\\", "/"))
    .sort();
  const exact = files.filter((file) => file === name || file === `${name}.csv`);
  const matches = exact.length > 0 ? exact : files.filter((file) => file.startsWith(`${name}-`));
  if (matches.length !== 1) throw new InputError(`"${name}" does not name one file of data/: ${files.join(", ")}.`);
  const options = { header: true, dynamicTyping: true, skipEmptyLines: true, delimiter: ",", comments: "#" };
  const { data, errors } = Papa.parse<object>(readFileSync(join(folder, matches[0]), "utf8"), options);
  if (errors.length > 0)
    throw new InputError(`data/${matches[0]}, row ${(errors[0].row ?? 0) + 1}: ${errors[0].message}`);
  return dataFrame(data);
}
