import { tableText } from "../reports/tables.ts";
import { scaling } from "./scaling.ts";

const table = scaling();
console.log(`${table.caption}\n${tableText(table)}`);
