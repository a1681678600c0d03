export { chartToSvg, saveChart } from "./export.js";
export { svgToPdf } from "./render-pdf.js";
export { svgToPng } from "./render-png.js";
