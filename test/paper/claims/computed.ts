import { verifyClaims } from "../../../lib/paper/claims/index.js";

let results;

/** The claims, computed once for all the tests of a run. */
export const computedClaims = () => (results ??= verifyClaims());
