/** A table for a spreadsheet, a README or a paper. In each, text stays text. */
import Papa from "papaparse";
import type { Table } from "../../lib/results/results.ts";
import { cellText, isNumeral, textColumns } from "../tables.ts";

/** With every digit. What a spreadsheet would run as a formula gets an apostrophe in front. */
export function csvText({ columns, rows }: Table): string {
  // Where the decimal sign is a comma, a spreadsheet starts a new cell at a semicolon.
  const inert = (cell: string): string =>
    isNumeral(cell) && cell !== "-Infinity"
      ? cell
      : cell.replace(/(^|[;\t\r\n])(?=[\s"]*[-=+@＝＋－＠])/g, "$1'");
  return Papa.unparse(
    [columns, ...rows].map((row) => row.map((cell) => inert(String(cell ?? "")))),
    { newline: "\n" },
  );
}

/** Text that Markdown shows as it is, on one line, and with no link made of it. */
export function markdownText(text: string): string {
  if (isNumeral(text)) return text;
  return text.replace(/[\s\p{Cc}]+/gu, " ").replace(/[\\`*_[\]|~$#!]|^[-+=]|(?<=^\d+)[.)]/g, "\\$&")
    .replace(/[&<>@]|:(?=\S)|(?<=www)\./gi, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function markdownTable(table: Table): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  return [
    ...table.caption ? [markdownText(table.caption), ""] : [],
    line(table.columns.map(markdownText)),
    line(textColumns(table).map((isText) => isText ? ":--" : "--:")),
    ...table.rows.map((row) => line(row.map((cell) => markdownText(cellText(cell))))),
  ].join("\n");
}

const LATEX_NAMES: Readonly<Record<string, string>> = {
  "\\": "textbackslash",
  "^": "textasciicircum",
  "~": "textasciitilde",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
};

function latexText(text: string): string {
  const [, digits, exponent] = text.match(/^(-?\d[\d.]*)(?:e\+?(-?\d+))?$/) ?? [];
  if (digits) {
    return `$${
      exponent ? `${digits === "1" ? "" : `${digits} \\times `}10^{${exponent}}` : digits
    }$`;
  }
  return text.replace(/[\s\p{Cc}]+/gu, " ").replace(
    /[\\^~<>|#$%&_{}]|^ ?[[*]/g,
    (sign) =>
      LATEX_NAMES[sign]
        ? `\\${LATEX_NAMES[sign]}{}`
        : /[[*]/.test(sign)
        ? `{${sign}}`
        : `\\${sign}`,
  );
}

/** It needs the package booktabs. */
export function latexTable(table: Table): string {
  const line = (cells: readonly string[]): string => `  ${cells.map(latexText).join(" & ")} \\\\`;
  return [
    "% Needs \\usepackage{booktabs}.",
    "\\begin{table}",
    "\\centering",
    ...table.caption ? [`\\caption{${latexText(table.caption)}}`] : [],
    `\\begin{tabular}{${textColumns(table).map((isText) => isText ? "l" : "r").join("")}}`,
    "  \\toprule",
    line(table.columns),
    "  \\midrule",
    ...table.rows.map((row) => line(row.map(cellText))),
    "  \\bottomrule",
    "\\end{tabular}",
    "\\end{table}",
  ].join("\n");
}
