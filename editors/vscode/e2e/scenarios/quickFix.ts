import { scenario } from "../harness/scenario.js";

const PROGRAM = `let rec total = function
  | [] -> [] (* nothing to add *)
  | first :: rest -> first + total rest
`;

scenario("a quick fix makes the squiggle go", { files: { "total.ml": PROGRAM } }, async (code) => {
  await code.editor.expectErrors(/-> «\[\]»/);
  await code.editor.click("-> $0[]");
  await code.editor.quickFix(/Change .*\[\].* to .*0/);
  await code.editor.expectText(/\| \[\] -> 0 \(\* nothing to add \*\)/);
  await code.editor.expectErrors();
});
