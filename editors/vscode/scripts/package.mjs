#!/usr/bin/env node
// Packs the extension around a server that is already built, for releases and tests.

import { parseArgs } from "node:util";
import { pack } from "./pack.mjs";
import { main } from "./programs.mjs";

const USAGE = "usage: package.mjs --server BINARY --out FILE.vsix [--target linux-x64] [--images-url URL]";

main(async () => {
  const text = /** @type {const} */ ({ type: "string" });
  const { values } = parseArgs({ options: { server: text, out: text, target: text, "images-url": text } });
  if (!values.server || !values.out) {
    throw new Error(USAGE);
  }
  await pack({ server: values.server, out: values.out, target: values.target, imagesUrl: values["images-url"] });
});
