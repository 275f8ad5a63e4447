import { tableText } from "../reports/tables.ts";
import { linearSolvers } from "./linear_solvers.ts";
import { besideNumPy } from "./numpy.ts";
import { scaling } from "./scaling.ts";
import { transforms } from "./transform.ts";

for (const benchmark of [besideNumPy, transforms, linearSolvers, scaling]) {
  const table = benchmark();
  console.log(`${table.caption}\n${tableText(table)}\n`);
}
