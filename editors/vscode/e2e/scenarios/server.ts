import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { SERVER } from "../harness/paths.js";
import { scenario } from "../harness/scenario.js";
import { eventually } from "../harness/wait.js";
import type { Workbench } from "../harness/workbench.js";

const files = { "a.lam": "negate 1\n" };

async function expectAnswers(code: Workbench): Promise<void> {
  await code.editor.expectHover("negate", /int → int/);
}

/** The ids of the servers that run for this window, which are those that work in its folder. */
function serverProcesses(code: Workbench): string[] {
  return fs.readdirSync("/proc").filter((id) => {
    try {
      const isServer = fs.readFileSync(`/proc/${id}/cmdline`, "utf8").endsWith("\0lsp\0");
      return isServer && fs.readlinkSync(`/proc/${id}/cwd`) === code.folder;
    } catch {
      return false;
    }
  });
}

scenario(
  "a server that cannot start is explained, and starts once the setting is mended",
  { files, settings: { "whytype.server.path": "/no/such/whytype" } },
  async (code) => {
    await code.notification(/whytype cannot start: \/no\/such\/whytype was not found\. .*whytype\.server\.path/);

    code.configure({ "whytype.server.path": process.execPath });
    await code.notification(/is not the whytype program/);

    code.configure({ "whytype.server.path": "bin/whytype" });
    const message = await code.notification(/project\/bin\/whytype was not found/);
    fs.cpSync(SERVER, path.join(code.folder, "bin/whytype"));
    await message.getByRole("button", { name: "Try Again" }).click();
    await expectAnswers(code);
  },
);

scenario("the restart command replaces the server", { files }, async (code) => {
  await expectAnswers(code);
  const before = serverProcesses(code);
  assert.equal(before.length, 1);

  await code.command("whytype: Restart Server");
  await eventually(() => {
    const after = serverProcesses(code);
    assert.equal(after.length, 1);
    assert.notDeepEqual(after, before);
  });
  await expectAnswers(code);
});
