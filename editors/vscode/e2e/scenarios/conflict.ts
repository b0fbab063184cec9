import assert from "node:assert/strict";
import { scenario } from "../harness/scenario.js";
import { eventually } from "../harness/wait.js";

const PROGRAM = `let describe count =
  if count = 0 then "none"
  else count + 1
`;

scenario(
  "the cursor on a squiggle marks the two sides of the conflict",
  { files: { "describe.ml": PROGRAM }, settings: { "editor.occurrencesHighlight": "off" } },
  async (code) => {
    const [squiggle] = await code.editor.expectErrors(/«/);
    assert.ok(squiggle);
    await code.editor.click(squiggle.place);
    await eventually(async () => {
      const boxes = await code.editor.boxes();
      const text = boxes.find((box) => box.text === '"none"');
      const number = boxes.find((box) => box.line.includes("+"));
      assert.deepEqual([text?.borderStyle, number?.borderStyle].sort(), ["dashed", "solid"], JSON.stringify(boxes));
    });
    await code.editor.expectHover(squiggle.place, /constructor-mismatch/);
    await code.screenshot("conflict");

    await code.editor.press("Escape", "Control+End");
    await eventually(async () => assert.deepEqual(await code.editor.boxes(), []));
  },
);
