import { scenario } from "../harness/scenario.js";
import { eventually } from "../harness/wait.js";
import type { Workbench } from "../harness/workbench.js";

const PROGRAM = `type point = { across : int; label : string }
let origin = { across = 0; label = "origin" }
`;

/** Suggestions that open by themselves are dropped when a later key overtakes them, so the last key is typed again. */
async function retypeUntilSuggested({ editor, page }: Workbench, lastKey: string, first: RegExp): Promise<void> {
  await eventually(async () => {
    await editor.press("Escape", "Backspace");
    await editor.type(lastKey);
    await page
      .locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: first })
      .waitFor({ timeout: 5000 });
  });
}

scenario("suggestions have types, and the one that fits is first", { files: { "plane.ml": PROGRAM } }, async (code) => {
  const { editor, page } = code;
  await editor.expectHover("origin =", /point/);
  await editor.click("origin =");
  await editor.press("Control+End");
  await editor.type('let name = "the " ^ origin.');
  await retypeUntilSuggested(code, ".", /^label\s*string/);
  await editor.press("Enter", "Enter");
  await editor.type("let size = String.len");
  await editor.complete(/length\s*string -> int/);
  await editor.type(" ");
  await page.locator(".parameter-hints-widget.visible .parameter.active", { hasText: "string" }).waitFor();
  await editor.type("name");
  await editor.expectText(/\^ origin\.label\nlet size = String\.length name/);
  await editor.expectErrors();
});

scenario("Enter after a whole word starts a new line", { files: { "lines.ml": "let index = 1\n" } }, async (code) => {
  const { editor } = code;
  await editor.expectHover("index", /int/);
  await editor.click("index");
  await editor.press("Control+End");
  await editor.type("let two = let one = index in");
  await retypeUntilSuggested(code, "n", /^in$/);
  await editor.press("Enter");
  await editor.type("one + one");
  await editor.expectText(/index in\none \+ one/);
});
