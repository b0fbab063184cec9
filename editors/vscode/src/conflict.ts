import * as vscode from "vscode";
import { conflictRequest, type Side } from "./protocol";
import type { Server } from "./server";

const SIDES: readonly Side[] = ["actual", "expected"];

/** While the cursor is on a type error, marks the places on the two sides of its conflict. */
export class ConflictHighlighter implements vscode.Disposable {
  // The borders differ in style as well as colour, for those who cannot tell the colours apart.
  private readonly marks: Record<Side, vscode.TextEditorDecorationType> = {
    actual: createMark("whytype.conflictActual", "solid"),
    expected: createMark("whytype.conflictExpected", "dashed"),
  };
  private readonly listeners: vscode.Disposable[];
  private marked: vscode.TextEditor | undefined;
  private pending: vscode.CancellationTokenSource | undefined;

  constructor(private readonly server: Server) {
    this.listeners = [
      vscode.window.onDidChangeActiveTextEditor(() => this.refresh()),
      vscode.window.onDidChangeTextEditorSelection(() => this.refresh()),
      vscode.languages.onDidChangeDiagnostics(() => this.refresh()),
    ];
  }

  dispose(): void {
    this.pending?.cancel();
    vscode.Disposable.from(...this.listeners, ...Object.values(this.marks)).dispose();
  }

  private async refresh(): Promise<void> {
    this.pending?.cancel();
    this.pending = undefined;
    const editor = vscode.window.activeTextEditor;
    const client = this.server.client;
    const squiggle = editor && squiggleAtCursor(editor, client?.diagnostics);
    if (!client || !squiggle) {
      this.clear();
      return;
    }

    const { document, selection } = editor;
    const { version } = document;
    const { token } = (this.pending = new vscode.CancellationTokenSource());
    const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active);
    const conflict = await client.sendRequest(conflictRequest, params, token).catch((error: unknown) => {
      // Nobody asked for the marks, so their failure is worth a line in the log and no more.
      if (!token.isCancellationRequested) {
        client.warn("Cannot mark the conflict.", error, false);
      }
      return null;
    });
    if (token.isCancellationRequested) {
      return;
    }

    this.clear();
    if (!conflict || document.version !== version) {
      return;
    }
    this.marked = editor;
    for (const side of SIDES) {
      const marks = conflict.places
        .filter((place) => place.side === side)
        .map((place) => {
          const range = client.protocol2CodeConverter.asRange(place.range);
          // The squiggle's own hover already lists every reason.
          return squiggle.range.contains(range) ? { range } : { range, hoverMessage: plainText(place.message) };
        });
      editor.setDecorations(this.marks[side], marks);
    }
  }

  private clear(): void {
    for (const side of SIDES) {
      this.marked?.setDecorations(this.marks[side], []);
    }
    this.marked = undefined;
  }
}

function squiggleAtCursor(
  { document, selection }: vscode.TextEditor,
  diagnostics: vscode.DiagnosticCollection | undefined,
): vscode.Diagnostic | undefined {
  return diagnostics
    ?.get(document.uri)
    ?.find(({ severity, range }) => severity === vscode.DiagnosticSeverity.Error && range.contains(selection.active));
}

function plainText(text: string): vscode.MarkdownString {
  return new vscode.MarkdownString().appendText(text);
}

function createMark(colour: string, borderStyle: string): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor(`${colour}Background`),
    borderColor: new vscode.ThemeColor(`${colour}Border`),
    borderStyle,
    borderWidth: "1px",
    borderRadius: "3px",
    overviewRulerColor: new vscode.ThemeColor(`${colour}Border`),
    overviewRulerLane: vscode.OverviewRulerLane.Center,
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
}
