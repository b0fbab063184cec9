import { scenario } from "../harness/scenario.js";

scenario(
  "Type of Selection shows the type of the expression around the selection",
  {
    files: { "a.lam": "let pair = λx. λy. (x, y) in pair 1 true\n" },
    settings: { "whytype.inlayHints.enable": false },
  },
  async (code) => {
    await code.editor.select("1 true");
    await code.command("whytype: Type of Selection");
    await code.notification(/^int × bool$/);
  },
);
