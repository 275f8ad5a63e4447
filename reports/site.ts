/** The files of a report, gathered as its pages are made. */
import type { TopLevelSpec } from "vega-lite";
import { toJson } from "../lib/results/json.ts";
import type { Table } from "../lib/results/results.ts";
import { type Chart, drawAll } from "./charts/draw.ts";
import { csvText, latexTable, markdownTable } from "./export/table_text.ts";
import { Html, markup } from "./html.ts";
import { cellText, commandText, textColumns } from "./tables.ts";

/** Longer tables scroll. */
const MOST_ROWS = 26;

/** On a narrow screen a chart shrinks only while its text can be read; a wider one scrolls. */
function inline(svg: string): string {
  const least = Math.round(0.7 * Number(svg.match(/ width="([\d.]+)"/)![1]));
  return svg.replace("<svg ", `<svg style="--least: ${least}px" `);
}

/** Makes pieces of pages, and keeps the files that they link to. All pages are in the report's own folder. */
export class Site {
  readonly #files = new Map<string, string>();
  readonly #charts: Chart[] = [];
  readonly #names = new Map<string, string>();
  readonly #taken = new Set<string>(["index"]);
  readonly #program: string;

  /** `program` is how commands start. */
  constructor(program: string) {
    this.#program = program;
  }

  /** A name for files and anchors: always the same for one key, and never that of another. */
  nameOf(key: string): string {
    if (this.#names.has(key)) return this.#names.get(key)!;
    const plain = key.toLowerCase().match(/[a-z0-9]+(?:\.\d+)*/g)?.join("-").slice(0, 100) ?? "x";
    let name = plain;
    for (let count = 2; this.#taken.has(name); count++) name = `${plain}-${count}`;
    this.#taken.add(name);
    this.#names.set(key, name);
    return name;
  }

  add(path: string, text: string): void {
    this.#files.set(path, text);
  }

  /** A chart with links to its files. One that was drawn under this key before is not made again. */
  chart(key: string, make: () => TopLevelSpec | undefined, caption?: Html): Html | undefined {
    const name = this.nameOf(key);
    if (!this.#charts.some((chart) => chart.name === name)) {
      const spec = make();
      if (!spec) return undefined;
      this.#charts.push({ name, spec });
    }
    return markup`<figure><!--chart ${name}--><figcaption>${caption}${
      caption && " · "
    }<a href="charts/${name}.svg">SVG</a> · <a href="charts/${name}.vl.json">Vega-Lite</a></figcaption></figure>`;
  }

  /** A table with links to its files. `linkOf` gives the address of a cell that has one. */
  table(
    key: string,
    table: Table,
    linkOf?: (row: number, column: number) => string | undefined,
  ): Html {
    const stem = `tables/${this.nameOf(key)}`, { caption, columns, rows } = table;
    this.add(`${stem}.csv`, csvText(table) + "\n");
    this.add(`${stem}.md`, markdownTable(table) + "\n");
    this.add(`${stem}.tex`, latexTable(table) + "\n");
    const isText = textColumns(table);
    const styles = columns.map((_, j) => {
      const isProse = rows.some((row) => cellText(row[j]).length > 44);
      return new Html(isProse ? ' class="text prose"' : isText[j] ? ' class="text"' : "");
    });
    const cell = (i: number, j: number): Html => {
      const [text, link] = [cellText(rows[i][j]), linkOf?.(i, j)];
      return markup`<td${styles[j]}>${link ? markup`<a href="${link}">${text}</a>` : text}`;
    };
    return markup`<div class="table">${
      caption && markup`<p class="caption">${caption}</p>`
    }<div class="scroll${rows.length > MOST_ROWS && !linkOf && " long"}" tabindex="0"><table>
<thead><tr>${columns.map((column, j) => markup`<th${styles[j]}>${column}`)}<tbody>
${rows.map((_, i) => markup`<tr>${columns.map((_, j) => cell(i, j))}\n`)}</table></div>
<p class="files"><a href="${stem}.csv">CSV</a> · <a href="${stem}.md">Markdown</a> · <a href="${stem}.tex">LaTeX</a></p></div>`;
  }

  /** A command to copy. */
  command(args: readonly string[]): Html {
    return markup`<code class="command">${commandText(args, this.#program)}</code>`;
  }

  /** Draws the charts, puts them into the pages, and returns every file by its path. */
  async finish(workers: number): Promise<Map<string, string>> {
    const drawn = await drawAll(this.#charts, workers);
    const svgs = new Map(this.#charts.map(({ name }, k) => [name, drawn[k]]));
    for (const [path, text] of this.#files) {
      if (path.endsWith(".html")) {
        this.add(
          path,
          text.replace(/<!--chart (\S+?)-->/g, (_, name) => inline(svgs.get(name)!)),
        );
      }
    }
    for (const { name, spec } of this.#charts) {
      this.add(`charts/${name}.svg`, svgs.get(name) + "\n");
      this.add(`charts/${name}.vl.json`, toJson(spec, { compact: true }) + "\n");
    }
    return this.#files;
  }
}
