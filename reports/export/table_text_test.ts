import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import { csvText, latexTable, markdownText } from "./table_text.ts";

const column = (...cells: (string | number)[]) => ({
  columns: ["a"],
  rows: cells.map((cell) => [cell]),
});

describe("an exported table", () => {
  it("has no formula in CSV, and every digit", () => {
    expect(
      csvText(column("=1+1", " @SUM(A1)", "-2+3", "a;=b", "x,y", -1 / 3, "-1.5e-3")).split("\n")
        .slice(1),
    ).toEqual([
      "'=1+1",
      "' @SUM(A1)",
      "'-2+3",
      "a;'=b",
      '"x,y"',
      "-0.3333333333333333",
      "-1.5e-3",
    ]);
  });

  it("has no markup or link in Markdown", () => {
    expect(markdownText("<b>|[a](http://b)\n`c` @d")).toBe(
      "&#60;b&#62;\\|\\[a\\](http&#58;//b) \\`c\\` &#64;d",
    );
  });

  it("has no command in LaTeX, and numbers as mathematics", () => {
    const text = latexTable(column("\\input{x} 5% ^^5c", "[1em]", "4.834e-3"));
    expect(text).toContain(
      "\\textbackslash{}input\\{x\\} 5\\% \\textasciicircum{}\\textasciicircum{}5c",
    );
    expect(text).toContain("{[}1em]");
    expect(text).toContain("$4.834 \\times 10^{-3}$");
  });
});
