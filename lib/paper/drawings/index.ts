export { rectennaDrawing } from "./rectenna.js";
export { simulatedCircuitDrawing } from "./simulated-circuit.js";
export { systemDrawing } from "./system.js";
