import type { Language, Routine } from "./code.ts";
import { decimal } from "./infix.ts";

function numbers(
  nan: string,
  infinity: string,
  finite: (value: number) => string = decimal,
): Language["number"] {
  return (value) => Number.isNaN(value) ? nan : value === Infinity ? infinity : finite(value);
}

function mentions(routines: readonly Routine[], call: string): boolean {
  return routines.some(({ steps, result }) =>
    [result, ...steps.map(({ text }) => text)].some((text) => text.includes(call))
  );
}

function paragraphs(...parts: (string | false)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

const python: Language = {
  number: numbers("np.nan", "np.inf"),
  prefix: "np.",
  power: "**",
  space: " ",
  notZero: "$1 != 0",
  templates: {
    choose: "np.where($1, $2, $3)",
    erf: "erf($1)",
    min: "np.minimum($1, $2)",
    max: "np.maximum($1, $2)",
    atan2: "np.arctan2($1, $2)",
    ...Object.fromEntries(
      ["sin", "cos", "tan", "sinh", "cosh", "tanh"].map((f) => [`a${f}`, `np.arc${f}($1)`]),
    ),
  },
  comment: (text) => `# ${text}`,
  file: (routines) =>
    [
      mentions(routines, "erf(")
        ? "import math\n\nimport numpy as np\n\nerf = np.vectorize(math.erf, otypes=[float])"
        : "import numpy as np",
      // The arguments become arrays of floats of one shape, so that a constant has that shape too.
      "def _floats(*values):\n    return np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values))",
      ...routines.map(({ name, parameters, steps, result }) => {
        const all = parameters.join(", "), isConstant = !/\b(?:[xyt]|v\d+)\b/.test(result);
        return [
          `def ${name}(${all}):`,
          `    ${parameters.length > 1 ? all : `(${all},)`} = _floats(${all})`,
          ...steps.map(({ name, text }) => `    ${name} = ${text}`),
          `    return ${isConstant ? `np.full_like(t, ${result})[()]` : result}`,
        ].join("\n");
      }),
    ].join("\n\n\n"),
};

const c: Language = {
  number: numbers("NAN", "INFINITY"),
  space: " ",
  notZero: "$1 != 0.0",
  templates: {
    choose: "($1 ? $2 : $3)",
    abs: "fabs($1)",
    min: "fmin($1, $2)",
    max: "fmax($1, $2)",
    sign: "sign_of($1)",
  },
  comment: (text) => `// ${text}`,
  file: (routines) =>
    paragraphs(
      "#include <math.h>",
      mentions(routines, "sign_of(") &&
        "static double sign_of(double a) { return (a > 0.0) - (a < 0.0); }",
      ...routines.map(({ name, parameters, steps, result }) => {
        const body = [result, ...steps.map(({ text }) => text)].join(" ");
        return [
          `double ${name}(${parameters.map((one) => `double ${one}`).join(", ")}) {`,
          ...parameters.filter((one) => !new RegExp(`\\b${one}\\b`).test(body)).map((one) =>
            `  (void)${one};`
          ),
          ...steps.map(({ name, text }) => `  const double ${name} = ${text};`),
          `  return ${result};`,
          "}",
        ].join("\n");
      }),
    ),
};

/** Free form allows 132 characters a line. An `&` on both sides may cut even a word. */
function continued(line: string): string {
  return line.length <= 100
    ? line
    : `${line.slice(0, 98)}&\n${continued(`      &${line.slice(98)}`)}`;
}

const fortran: Language = {
  number: numbers(
    "huge(1.0_dp)",
    "huge(1.0_dp)",
    (value) => `${decimal(value < 2.3e-308 ? 0 : value)}_dp`,
  ),
  power: "**",
  space: " ",
  notZero: "abs($1) > 0.0_dp",
  templates: {
    choose: "merge($2, $3, $1)",
    sign: "merge(sign(1.0_dp, $1), 0.0_dp, abs($1) > 0.0_dp)",
    floor: "($1 - modulo($1, 1.0_dp))",
  },
  comment: (text) => `! ${text}`,
  file: (routines) =>
    [
      "module adrbench_case",
      "  implicit none",
      "  integer, parameter, private :: dp = kind(1.0d0)",
      "contains",
      ...routines.flatMap(({ name, parameters, steps, result }) => [
        "",
        `  elemental function ${name}(${parameters.join(", ")}) result(r)`,
        `    real(dp), intent(in) :: ${parameters.join(", ")}`,
        `    real(dp) :: r${steps.length > 0 ? `, v(${steps.length})` : ""}`,
        ...[...steps, { name: "r", text: result }].map(({ name, text }) =>
          `    ${name} = ${text}`.replace(/\bv(\d+)/g, "v($1)")
        ),
        `  end function ${name}`,
      ]),
      "",
      "end module adrbench_case",
    ].map(continued).join("\n"),
};

const julia: Language = {
  number: numbers("NaN", "Inf"),
  power: "^",
  space: " ",
  notZero: "$1 != 0",
  throws: true,
  templates: { choose: "($1 ? $2 : $3)", atan2: "atan($1, $2)" },
  comment: (text) => `# ${text}`,
  file: (routines) =>
    paragraphs(
      mentions(routines, "erf(") && "using SpecialFunctions: erf",
      ...routines.map(({ name, parameters, steps, result }) =>
        [
          `function ${name}(${parameters.join(", ")})`,
          ...parameters.map((one) => `    ${one} = float(${one})`),
          ...steps.map(({ name, text }) => `    ${name} = ${text}`),
          `    return ${result}`,
          "end",
        ].join("\n")
      ),
    ),
};

/** A series whose terms all have one sign, so that nothing cancels. */
const ERF = `function erf(a) {
  if (Math.abs(a) > 6) return Math.sign(a);
  let sum = a;
  for (let k = 1, term = a; k < 150; k++) sum += term *= 2 * a * a / (2 * k + 1);
  return 2 / Math.sqrt(Math.PI) * Math.exp(-a * a) * sum;
}`;

const js: Language = {
  number: String,
  prefix: "Math.",
  space: " ",
  notZero: "$1 !== 0",
  templates: { choose: "($1 ? $2 : $3)", erf: "erf($1)" },
  comment: (text) => `// ${text}`,
  file: (routines) =>
    paragraphs(
      mentions(routines, "erf(") && ERF,
      ...routines.map(({ name, parameters, steps, result }) =>
        [
          `export function ${name}(${parameters.join(", ")}) {`,
          ...steps.map(({ name, text }) => `  const ${name} = ${text};`),
          `  return ${result};`,
          "}",
        ].join("\n")
      ),
    ),
};

export const LANGUAGES: Readonly<Record<"python" | "c" | "fortran" | "julia" | "js", Language>> = {
  python,
  c,
  fortran,
  julia,
  js,
};
