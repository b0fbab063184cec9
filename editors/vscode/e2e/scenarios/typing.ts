import assert from "node:assert/strict";
import { scenario } from "../harness/scenario.js";
import { eventually } from "../harness/wait.js";

const PROGRAMS = [
  "let f = function\n  | 0 ->\n    1\n  | n -> n\n\nlet c = 'a'",
  "let n =\n  let m =\n    1 + 2 in\n  m;;\nn",
  'if true then\n  "it\'s"\nelse\n  ""',
  "while false do\n  ()\ndone",
];

const workspace = {
  files: { "notes.txt": "", "first.ml": "" },
  settings: { "editor.inlayHints.enabled": "off", "editor.quickSuggestions": { other: "off" } },
};

scenario("a program that is typed without indentation comes out indented", workspace, async (code) => {
  const { editor, page } = code;
  await code.open("first.ml");
  for (const program of PROGRAMS) {
    // VS Code skips indentation rules while it is behind with colouring, as it can be on a busy machine.
    await eventually(async () => {
      await editor.press("Control+A", "Delete");
      for (const [index, line] of program.split("\n").entries()) {
        await editor.press(...(index > 0 ? ["Enter"] : []));
        await page.waitForTimeout(300);
        await editor.type(line.trim());
      }
      await page.waitForTimeout(300);
      assert.equal((await editor.text()).replace(/ +$/gm, ""), program);
    });
  }
});
