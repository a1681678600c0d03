export { toCsv } from "./csv.js";
export { chartToSvg, saveChart, svgToPdf, svgToPng } from "./render.js";
export { writeAtomically } from "./write.js";
