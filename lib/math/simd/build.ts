/** Compiles `kernels.as` to `kernels.wasm`. With `--check`, only compares the two. */
import { compileString } from "assemblyscript/asc";

const source = Deno.readTextFileSync(new URL("./kernels.as", import.meta.url));
const target = new URL("./kernels.wasm", import.meta.url);
const { error, binary, stderr } = await compileString({ "kernels.ts": source }, {
  optimizeLevel: 3,
  runtime: "stub",
  enable: ["simd"],
  noAssert: true,
  importMemory: true,
  // A least size spares one of the two bounds checks on a load with an offset.
  initialMemory: 1,
});
if (error || !binary) {
  console.error(stderr.toString());
  Deno.exit(1);
}
if (!Deno.args.includes("--check")) Deno.writeFileSync(target, binary);
else if (Deno.readFileSync(target).join() !== binary.join()) {
  console.error('kernels.wasm does not match kernels.as; run "deno task kernels"');
  Deno.exit(1);
}
