import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { scenario } from "../harness/scenario.js";
import { eventually } from "../harness/wait.js";

const PROGRAM = `type shape =
  | Dot
  | Square of int

let area = function
  | Dot ->
    0
  | Square side -> side * side

let () =
  let total =
    area Dot + area (Square 2) in
  for i = 1 to total do
    print_char 'a';
    print_int i
  done;
  if total > 3 then
    print_string "it's large"
  else
    print_string "small"`;

const workspace = { files: { "notes.txt": "", "first.ml": "" }, settings: { "editor.inlayHints.enabled": "off" } };

scenario("a program that is typed without indentation comes out indented", workspace, async (code) => {
  await code.open("first.ml");
  for (const [index, line] of PROGRAM.split("\n").entries()) {
    await code.editor.press(...(index > 0 ? ["Escape", "Enter"] : []));
    await code.editor.type(line.trim());
    // VS Code applies no indentation rule until it has coloured the lines above, for which a person leaves time.
    if (index === 0) {
      await eventually(async () =>
        assert.notEqual(await code.editor.colourAt("type"), await code.editor.colourAt("=")),
      );
    }
    await code.page.waitForTimeout(line === "" ? 2000 : 200);
  }
  await code.editor.expectErrors();
  await code.editor.press("Control+S");
  await eventually(() => assert.equal(fs.readFileSync(path.join(code.folder, "first.ml"), "utf8"), PROGRAM));
});
