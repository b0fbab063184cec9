/** Reads an editor from the screen: which character is drawn where, and what is marked. */

import type { Locator } from "playwright-core";

export interface Glyph {
  readonly text: string;
  readonly left: number;
  readonly right: number;
  /** Halfway between its top and bottom. */
  readonly middle: number;
  readonly colour: string;
  /** Whether it belongs to an inlay hint and not to the document. */
  readonly isHint: boolean;
}

/** The visible lines, from the top down. */
export function readGlyphs(editor: Locator): Promise<Glyph[][]> {
  return editor.locator(".view-lines > .view-line").evaluateAll((lines) =>
    // The editor reuses line elements, so their order in the page means nothing.
    lines
      .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
      .map((line) =>
        [...line.querySelectorAll("span > span")].flatMap((span) => {
          const node = span.firstChild;
          if (!(node instanceof Text)) {
            return [];
          }
          const colour = getComputedStyle(span).color;
          const isHint = span.className.includes("dyn-rule");
          return node.data.split("").map((character, offset) => {
            const range = new Range();
            range.setStart(node, offset);
            range.setEnd(node, offset + 1);
            const { left, right, top, bottom } = range.getBoundingClientRect();
            return { text: character.replace("\u00a0", " "), left, right, middle: (top + bottom) / 2, colour, isHint };
          });
        }),
      ),
  );
}

export interface Mark {
  /** The marked text. */
  readonly text: string;
  /** Its whole line, with the marked text in «guillemets». */
  readonly line: string;
  /** Where it starts, for the methods of `Editor`. */
  readonly place: string;
  readonly borderStyle: string;
}

/** Decorations are boxes drawn apart from the text, so only their position tells what they mark. */
export async function readMarks(editor: Locator, selector: string): Promise<Mark[]> {
  const boxes = await editor.locator(`.view-overlays ${selector}`).evaluateAll((marks) =>
    marks.map((mark) => {
      const { left, right, top, bottom } = mark.getBoundingClientRect();
      return { left, right, top, bottom, borderStyle: getComputedStyle(mark).borderTopStyle };
    }),
  );
  const glyphs = (await readGlyphs(editor)).flat().filter((glyph) => !glyph.isHint);
  return boxes
    .sort((a, b) => a.top - b.top || a.left - b.left)
    .map(({ left, right, top, bottom, borderStyle }) => {
      const line = glyphs.filter(({ middle }) => top < middle && middle < bottom);
      const between = (from: number, to: number): string =>
        textOf(line.filter((glyph) => from <= centreOf(glyph) && centreOf(glyph) < to));
      const [before, text, after] = [between(-Infinity, left), between(left, right), between(right, Infinity)];
      return { text, line: `${before}«${text}»${after}`, place: `${before}$0${text}${after}`, borderStyle };
    });
}

export function textOf(glyphs: Glyph[]): string {
  return glyphs.map((glyph) => glyph.text).join("");
}

function centreOf(glyph: Glyph): number {
  return (glyph.left + glyph.right) / 2;
}
