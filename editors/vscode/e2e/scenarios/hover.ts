import assert from "node:assert/strict";
import { scenario } from "../harness/scenario.js";

const PROGRAM = `let rec map f = function
  | [] -> []
  | x :: rest -> f x :: map f rest

let long = map (fun word -> String.length word > 3) ["why"; "type"]
`;

scenario("the mouse shows the type of a subexpression", { files: { "words.ml": PROGRAM } }, async (code) => {
  await code.editor.expectHover("fun word", /string -> bool/);
  await code.editor.expectHover('["why"', /string list/);
  await code.editor.click("long");
  await code.editor.press("Control+End");
  await code.editor.expectHover("map (fun", /\(string -> bool\) -> string list -> bool list/);
  await code.screenshot("hover");
  await code.editor.expectErrors();
});

scenario(
  "a self-application gets a squiggle as it is typed, which goes when it is mended",
  { files: { "self.lam": "let one = 1 ;;\n" } },
  async ({ editor }) => {
    await editor.expectHover("one", /int/);
    await editor.click("one");
    await editor.press("Control+End");
    await editor.type("let self = λx. x x");
    const [squiggle] = await editor.expectErrors(/^let self = λx\. («x» x|x «x»|«x x»)$/);
    assert.ok(squiggle);
    await editor.expectHover(squiggle.place, /occurs-check/);

    await editor.press("Escape", "Backspace");
    await editor.type("1");
    await editor.expectHover("self", /\(int → α\) → α/);
    await editor.expectErrors();
  },
);
