/** The loops that evaluate a straight-line program at many points, with each part as far outside as it can be. */
import type { Instruction } from "./program.ts";

/** What an instruction depends on. */
export const [TIME, X, Y, STATE] = [1, 2, 4, 8];

/** A program and the names that its loops must bind. */
export interface Program {
  readonly instructions: readonly Instruction[];
  readonly results: readonly Instruction[];
  readonly inputs: number;
}

export function lines<T>(items: readonly T[], line: (item: T, index: number) => string): string {
  return items.map(line).join("\n");
}

export function assign(instructions: readonly Instruction[]): string {
  return lines(instructions, ({ name, code }) => `const ${name} = ${code};`);
}

function where({ instructions }: Program, test: (dependence: number) => boolean): Instruction[] {
  return instructions.filter(({ dependence }) => test(dependence));
}

/** The candidates that `users` or the results read. */
function readBy(
  users: readonly Instruction[],
  results: readonly Instruction[],
  isCandidate: (dependence: number) => boolean,
): Instruction[] {
  return [...new Set([...users.flatMap(({ operands }) => operands), ...results])].filter((
    { dependence },
  ) => isCandidate(dependence));
}

const declare = (kept: readonly Instruction[], length: string): string =>
  lines(kept, ({ name }) => `const ${name}s = new Float64Array(${length});`);
const save = (kept: readonly Instruction[], index: string): string =>
  lines(kept, ({ name }) => `${name}s[${index}] = ${name};`);
const restore = (kept: readonly Instruction[], index: string): string =>
  lines(kept, ({ name }) => `const ${name} = ${name}s[${index}];`);

function header({ results, inputs }: Program): string {
  return lines(new Array(inputs).fill(0), (_, k) => `const in${k} = inputs[${k}];`) +
    lines(results, (_, k) => `const out${k} = outputs[${k}];`);
}

function store({ results }: Program): string {
  return lines(results, ({ name }, k) => `out${k}[p] = ${name};`);
}

/** For a list of points. Point `p` is at `(x[i], y[j])` with `i = j = p`. */
export function listSource(program: Program): string {
  const isFixed = (dependence: number): boolean => (dependence & (TIME | STATE)) === 0;
  const inLoop = where(program, (dependence) => dependence > TIME && !isFixed(dependence));
  const kept = readBy(
    inLoop,
    program.results,
    (dependence) => dependence > 0 && isFixed(dependence),
  );
  return `const { x, y } = points, n = x.length;
    ${declare(kept, "n")}
    for (let p = 0; p < n; p++) { const i = p, j = p; ${assign(where(program, isFixed))} ${
    save(kept, "p")
  } }
    return (t, inputs, outputs) => {
      ${header(program)}
      ${assign(where(program, (dependence) => dependence <= TIME))}
      for (let p = 0; p < n; p++) { ${restore(kept, "p")} ${assign(inLoop)} ${store(program)} }
    };`;
}

/** For a grid. What depends on one coordinate, with or without time, is computed once per line. */
export function gridSource(program: Program): string {
  const along = (axis: number) => (dependence: number): boolean => (dependence & ~TIME) === axis;
  // A function of both coordinates is worth an array of its own; a product or a sum is not.
  const costly = new Set<Instruction>();
  for (const instruction of where(program, (dependence) => dependence === (X | Y))) {
    if (
      instruction.code.startsWith("f.") ||
      instruction.operands.some((operand) => costly.has(operand))
    ) costly.add(instruction);
  }
  const inner = where(
    program,
    (dependence) => (dependence & STATE) > 0 || (dependence & (X | Y)) === (X | Y),
  ).filter((one) => !costly.has(one));
  const keptX = readBy(inner, program.results, along(X));
  const keptBoth = readBy(inner, program.results, () => true).filter((one) => costly.has(one));
  const once = keptBoth.length === 0 ? "" : `${declare(keptBoth, "nx * ny")}
    for (let j = 0, p = 0; j < ny; j++) for (let i = 0; i < nx; i++, p++) {
      ${assign(where(program, (dependence) => (dependence & (TIME | STATE)) === 0))} ${
    save(keptBoth, "p")
  }
    }`;
  return `const [x, y] = points.grid, nx = x.length, ny = y.length;
    ${declare(keptX, "nx")}
    ${once}
    return (t, inputs, outputs) => {
      ${header(program)}
      ${assign(where(program, (dependence) => dependence <= TIME))}
      for (let i = 0; i < nx; i++) { ${assign(where(program, along(X)))} ${save(keptX, "i")} }
      for (let j = 0, p = 0; j < ny; j++) {
        ${assign(where(program, along(Y)))}
        for (let i = 0; i < nx; i++, p++) {
          ${restore(keptX, "i")} ${restore(keptBoth, "p")} ${assign(inner)} ${store(program)}
        }
      }
    };`;
}
