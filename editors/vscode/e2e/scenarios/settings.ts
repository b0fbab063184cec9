import { scenario } from "../harness/scenario.js";

scenario("a language can be turned off and on without a restart", { files: { "a.lam": "nowhere\n" } }, async (code) => {
  await code.editor.expectErrors("nowhere");
  code.configure({ "whytype.disabledLanguages": ["lam"] });
  await code.editor.expectErrors();
  code.configure({ "whytype.disabledLanguages": ["ocaml"] });
  await code.editor.expectErrors("nowhere");
});
