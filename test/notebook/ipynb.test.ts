import assert from "node:assert/strict";
import fc from "fast-check";
import { serializeNotebook, vegaLiteType } from "../../lib/notebook/ipynb.js";
import { code } from "./helpers.js";

const withRows = (values): never => {
  const output = { output_type: "display_data", data: { [vegaLiteType]: { data: { values } } } };
  return { nbformat: 4, metadata: {}, cells: [code("", {}, [output])] } as never;
};

describe("serializeNotebook", () => {
  it("writes a chart's row on one line, with sorted keys", () => {
    assert.match(serializeNotebook(withRows([{ y: 2, x: 1 }])), /^ +\{"x": 1,"y": 2\}$/m);
  });

  it("keeps every value", () => {
    const property = fc.property(fc.array(fc.jsonValue()), (values) => {
      const notebook = withRows([...values, { text: "{\n   a {" }]);
      assert.deepEqual(JSON.parse(serializeNotebook(notebook)), JSON.parse(JSON.stringify(notebook)));
    });
    fc.assert(property, { seed: 1 });
  });
});
