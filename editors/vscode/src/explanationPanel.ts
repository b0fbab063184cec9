import * as vscode from "vscode";
import { explainRequest, type View } from "./protocol";
import type { Server } from "./server";

export interface Topic {
  document: vscode.TextDocument;
  range: vscode.Range;
  wholeItem: boolean;
  startsAtFailure: boolean;
}

/** What the page's script sends. */
type Message =
  | { kind: "ready" }
  | { kind: "step"; step: number; isStepping: boolean }
  | { kind: "view"; view: View }
  | { kind: "everyNode"; everyNode: boolean }
  | { kind: "widen" };

/** Loading a page at every keystroke would flicker. */
const PAUSE_MILLISECONDS = 200;

/** Shows the server's page for a topic, marks each step's place in the editor, and follows edits. */
export class ExplanationPanel implements vscode.Disposable {
  private readonly panel = vscode.window.createWebviewPanel(
    "whytype.explanation",
    "Explain Type",
    vscode.ViewColumn.Beside,
    { enableScripts: true, enableForms: false, enableFindWidget: true, localResourceRoots: [] },
  );
  private readonly mark = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
    border: "1px solid",
    borderColor: new vscode.ThemeColor("focusBorder"),
    borderRadius: "3px",
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  private readonly listeners: vscode.Disposable[];
  private view: View = "equations";
  private everyNode = false;
  /** The topic's place as offsets, which edits move. */
  private anchor = { start: 0, end: 0 };
  /** The step that the reader has gone to, if any. */
  private step: number | undefined;
  private places: vscode.Range[] = [];
  private pending: vscode.CancellationTokenSource | undefined;
  private pause: NodeJS.Timeout | undefined;

  constructor(
    private readonly server: Server,
    private topic: Topic,
    onClose: () => void,
  ) {
    this.listeners = [
      this.panel.webview.onDidReceiveMessage((message: Message) => this.receive(message)),
      this.panel.onDidChangeViewState(() => {
        this.markStep();
      }),
      vscode.window.onDidChangeVisibleTextEditors(() => {
        this.markStep();
      }),
      vscode.workspace.onDidChangeTextDocument((event) => {
        this.follow(event);
      }),
      this.panel.onDidDispose(() => {
        this.cancel();
        vscode.Disposable.from(...this.listeners, this.mark).dispose();
        onClose();
      }),
    ];
  }

  dispose(): void {
    this.panel.dispose();
  }

  async open(topic: Topic): Promise<void> {
    this.topic = topic;
    this.anchorTo(topic.range);
    this.panel.reveal();
    await this.load(true);
  }

  private async receive(message: Message): Promise<void> {
    switch (message.kind) {
      case "ready":
        await this.restore();
        return;
      case "step":
        this.step = message.isStepping ? message.step : undefined;
        this.markStep(message.isStepping && this.panel.active);
        return;
      case "view":
        this.view = message.view;
        break;
      case "everyNode":
        this.everyNode = message.everyNode;
        break;
      case "widen":
        this.topic.wholeItem = true;
        break;
    }
    await this.load(true);
  }

  private async restore(): Promise<void> {
    await this.panel.webview.postMessage({ kind: "restore", step: this.step, everyNode: this.everyNode });
  }

  /** A new explanation starts from its beginning. One that only follows an edit keeps its step. */
  private async load(isNew: boolean): Promise<void> {
    this.cancel();
    const { token } = (this.pending = new vscode.CancellationTokenSource());
    const { client } = this.server;
    const { document, wholeItem, startsAtFailure } = this.topic;
    if (!client) {
      this.say("whytype is not running.");
      return;
    }
    const range = new vscode.Range(document.positionAt(this.anchor.start), document.positionAt(this.anchor.end));
    const params = {
      textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
      range: client.code2ProtocolConverter.asRange(range),
      wholeItem,
      view: this.view,
      everyNode: this.everyNode,
    };
    const answer = await client.sendRequest(explainRequest, params, token).catch((error: unknown) => {
      if (!token.isCancellationRequested) {
        client.warn("Cannot explain the type.", error, false);
      }
      return undefined;
    });
    if (token.isCancellationRequested) {
      return;
    } else if (answer === undefined) {
      this.say("whytype could not explain this. Its log says why.");
      return;
    } else if (answer === null) {
      this.say("There is no definition or expression here to explain.");
      return;
    }

    this.places = answer.steps.map((step) => client.protocol2CodeConverter.asRange(step.range));
    // Half-typed code can be read as something larger, so an edit does not move the anchor to it.
    if (isNew) {
      const failure = answer.steps.findIndex((step) => step.fails);
      this.step = startsAtFailure && failure >= 0 ? failure : undefined;
      this.topic.wholeItem = answer.wholeItem;
      this.anchorTo(client.protocol2CodeConverter.asRange(answer.range));
    }
    this.markStep();
    if (this.panel.webview.html === answer.content) {
      await this.restore();
    } else {
      this.panel.webview.html = answer.content;
    }
  }

  /** `sentence` is one of ours, and holds no markup. */
  private say(sentence: string): void {
    this.places = [];
    this.markStep();
    const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'">`;
    this.panel.webview.html = `<!DOCTYPE html><html lang="en"><head>${policy}</head><body><p>${sentence}</p></body></html>`;
  }

  private cancel(): void {
    clearTimeout(this.pause);
    this.pending?.cancel();
  }

  private anchorTo({ start, end }: vscode.Range): void {
    this.anchor = { start: this.topic.document.offsetAt(start), end: this.topic.document.offsetAt(end) };
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (document !== this.topic.document || contentChanges.length === 0) {
      return;
    }
    // Changes are placed in the old text, so the later ones go first.
    for (const { rangeOffset, rangeLength, text } of [...contentChanges].sort(
      (a, b) => b.rangeOffset - a.rangeOffset,
    )) {
      const { start, end } = this.anchor;
      const [oldEnd, growth] = [rangeOffset + rangeLength, text.length - rangeLength];
      this.anchor = {
        start: oldEnd <= start ? start + growth : Math.min(start, rangeOffset),
        end: rangeOffset > end ? end : Math.max(end, oldEnd) + growth,
      };
    }
    this.cancel();
    this.places = [];
    this.markStep();
    this.pause = setTimeout(() => void this.load(false), PAUSE_MILLISECONDS);
  }

  private markStep(reveals = false): void {
    const place = this.panel.visible ? this.places[this.step ?? 0] : undefined;
    for (const editor of vscode.window.visibleTextEditors) {
      const here = editor.document === this.topic.document ? place : undefined;
      editor.setDecorations(this.mark, here ? [here] : []);
      if (here && reveals) {
        editor.revealRange(here, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
      }
    }
  }
}
