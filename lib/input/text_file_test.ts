import { expect } from "@std/expect";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { readTextFile } from "./text_file.ts";

describe("readTextFile", () => {
  const text = "a: x²\r\nb: é\r\n";
  const encodings = {
    "UTF-8 with a byte-order mark": Buffer.from("\ufeff" + text),
    "UTF-16LE": Buffer.from("\ufeff" + text, "utf16le"),
    "UTF-16BE without a mark": Buffer.from(text, "utf16le").swap16(),
    "a Windows code page": Buffer.from(text, "latin1"),
  };
  for (const [name, bytes] of Object.entries(encodings)) {
    it(`reads ${name}`, () => {
      const path = Deno.makeTempFileSync();
      Deno.writeFileSync(path, bytes);
      expect(readTextFile(path)).toBe("a: x²\nb: é\n");
      Deno.removeSync(path);
    });
  }

  it("names a file that is missing", () => {
    expect(() => readTextFile("absent.yaml")).toThrow("absent.yaml: cannot be read: no such file");
  });
});
