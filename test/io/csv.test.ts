import assert from "node:assert/strict";
import { toCsv } from "../../lib/io/csv.js";

describe("toCsv", () => {
  it("keeps every digit, and the sign of a negative number", () => {
    assert.equal(toCsv([{ power: 4.7e-8, x: -0.1 - 0.2 }]), "power,x\n4.7e-8,-0.30000000000000004\n");
  });

  it("leaves a cell empty for a missing value, and takes columns from every row", () => {
    assert.equal(
      toCsv([
        { a: 0, b: null },
        { a: NaN, constructor: "x" },
      ]),
      "a,b,constructor\n0,,\n,,x\n",
    );
  });

  it("quotes commas, quotes and line breaks as RFC 4180 says", () => {
    assert.equal(toCsv([{ name: 'a,"b"\nc' }]), 'name\n"a,""b""\nc"\n');
  });

  it("keeps a spreadsheet from running text as a formula, in a header too", () => {
    for (const text of ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1", "=1\n+1"]) {
      assert.equal(toCsv([{ [text]: text }]), `"'${text}"\n"'${text}"\n`);
    }
  });

  it("gives no text for no rows", () => {
    assert.equal(toCsv([]), "");
  });
});
