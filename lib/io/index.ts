export { toCsv } from "./csv.js";
export { readCurve, type ColumnReading, type CurveFile, type CurveReading } from "./curve-file.js";
export { readDiodeCard, type DiodeCard } from "./diode-card.js";
export { chartToSvg, saveChart, svgToPdf, svgToPng } from "./render.js";
export { readScenario } from "./scenario-file.js";
export { writeAtomically } from "./write.js";
