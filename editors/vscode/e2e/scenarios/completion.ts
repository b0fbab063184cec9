import { scenario } from "../harness/scenario.js";

const PROGRAM = `type point = { across : int; label : string }
let origin = { across = 0; label = "origin" }
`;

scenario("suggestions have types, and the one that fits is first", { files: { "plane.ml": PROGRAM } }, async (code) => {
  const { editor, page } = code;
  await editor.expectHover("origin =", /point/);
  await editor.click("origin =");
  await editor.press("Control+End");
  await editor.type('let name = "the " ^ origin.');
  await page.locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: /^label\s*string/ }).waitFor();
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
  const { editor, page } = code;
  await editor.expectHover("index", /int/);
  await editor.click("index");
  await editor.press("Control+End");
  await editor.type("let two = let one = index in");
  await editor.expectErrors("in");
  await editor.press("Control+Space");
  await page.locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: /^in$/ }).waitFor();
  await editor.press("Enter");
  await editor.type("one + one");
  await editor.expectText(/index in\none \+ one/);
});
