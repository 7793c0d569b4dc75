// Drives the node editor as an artist does.
import type { Locator } from 'playwright-core';
import type { Editor } from './editor';

type Point = [number, number];

/** A node's title, and the label of one of its ports. */
type Port = [node: string, port: string];

async function middleOf(target: Locator): Promise<Point> {
  const { x, y, width, height } = (await target.boundingBox())!;
  return [x + width / 2, y + height / 2];
}

export class GraphEditor {
  constructor(private readonly editor: Editor) {}

  get canvas() {
    return this.editor.page.locator('.graph-canvas');
  }

  /** The last one with this title. */
  node(title: string) {
    return this.canvas.getByRole('group', { name: title, exact: true }).last();
  }

  titles() {
    return this.canvas
      .locator('.react-flow__node')
      .evaluateAll((nodes) => nodes.map((node) => node.ariaLabel));
  }

  /** In the window, from shares of the canvas's width and height. */
  async at(across: number, down: number): Promise<Point> {
    const { x, y, width, height } = (await this.canvas.boundingBox())!;
    return [x + across * width, y + down * height];
  }

  async select(title: string, modifiers: 'Shift'[] = []) {
    await this.node(title).locator('header').click({ modifiers });
  }

  /** Answers the search that is open, and sets the new node's fields. */
  private async choose(name: string, fields: Record<string, string | number | boolean>) {
    await this.editor.page.getByPlaceholder('Add a node').fill(name);
    await this.editor.press('Enter');
    await this.set(fields);
  }

  async set(fields: Record<string, string | number | boolean>) {
    for (const [label, value] of Object.entries(fields)) await this.editor.set(label, value);
  }

  async add(name: string, place: Point, fields = {}) {
    await this.editor.page.mouse.dblclick(...(await this.at(...place)));
    await this.choose(name, fields);
  }

  private handle([node, port]: Port, side: 'Input' | 'Output') {
    return middleOf(this.node(node).getByLabel(`${side} ${port}`, { exact: true }));
  }

  /** Drops a wire on the canvas, and adds a node there. */
  async addAfter(from: Port, name: string, place: Point, fields = {}) {
    await this.editor.drag(await this.handle(from, 'Output'), await this.at(...place));
    await this.choose(name, fields);
  }

  async wire(from: Port, to: Port, midway?: () => Promise<unknown>) {
    await this.editor.drag(await this.handle(from, 'Output'), await this.handle(to, 'Input'), { midway });
  }

  async move(title: string, place: Point) {
    const { mouse } = this.editor.page;
    const [x, y] = await middleOf(this.node(title).locator('header'));
    await mouse.move(x, y);
    await mouse.down();
    // The drag begins where the pointer is after its first move.
    await mouse.move(x + 2, y);
    await mouse.move(...(await this.at(...place)));
    await mouse.up();
    await this.editor.settled();
  }

  /** Zooms about the canvas's top left corner. */
  async zoomOut(wheelPixels: number) {
    await this.editor.page.mouse.move(...(await this.at(0.02, 0.02)));
    await this.editor.page.mouse.wheel(0, wheelPixels);
    await this.editor.settled();
  }
}
