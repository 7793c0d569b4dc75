// Follows the two walk-throughs of docs/graphs.md in the editor.
import type { Editor } from '../../tests/e2e/editor';
import { GraphEditor } from '../../tests/e2e/graph-editor';
import { EMPTY_PROJECT, saveScreenshot, withEditor } from './screenshots';

/** Colors the selected ramp, with a third stop between its ends where three colors are given. */
async function setRamp(editor: Editor, colors: string[]): Promise<void> {
  for (const [index, color] of colors.entries()) {
    if (index < 2) await editor.button(`Stop ${index + 1}`).focus();
    else await editor.page.locator('.ramp').click();
    await editor.button('Stop color').click();
    await editor.set('Hex', color);
    await editor.press('Escape');
  }
}

/** Adds a graph layer, and moves its nodes apart to make room between them. */
async function begin(editor: Editor): Promise<GraphEditor> {
  const graph = new GraphEditor(editor);
  await editor.menu('Layer', 'Add a graph layer');
  await editor.set('Bump depth', 0.05);
  await editor.press('f');
  await graph.zoomOut(250);
  await graph.move('Color', [0.93, 0.1]);
  await graph.move('Height', [0.93, 0.7]);
  await graph.move('Fractal noise', [0.05, 0.1]);
  await graph.set({ Roughness: 0.85 });
  return graph;
}

/** Multiplies a color by the occlusion of a height, into the Color output. */
async function finish(graph: GraphEditor, color: [string, string], height: [string, string]): Promise<void> {
  await graph.wire(height, ['Height', 'Value']);
  await graph.addAfter(height, 'occlusion from height', [0.66, 0.4], { Strength: 0.05 });
  await graph.addAfter(color, 'math', [0.78, 0.1], { 'Node name': 'Shade' });
  await graph.wire(['Occlusion from height', 'Result'], ['Shade', 'B']);
  await graph.wire(['Shade', 'Result'], ['Color', 'Value']);
}

async function pebbles(editor: Editor): Promise<void> {
  const graph = await begin(editor);
  await graph.move('Ramp', [0.4, 0.06]);
  await setRamp(editor, ['#6b5a3e', '#d2bf98']);
  await graph.add('shape', [0.02, 0.55], { 'Size W': 0.8, 'Size H': 0.6 });
  await graph.addAfter(['Shape', 'Height'], 'warp', [0.11, 0.55], { Distance: 0.08, Scale: 2, Detail: 1 });
  await graph.addAfter(['Warp', 'Result'], 'scatter', [0.22, 0.5], {
    Count: 1500,
    Size: 0.17,
    Spacing: 0.6,
    'Random size': 0.8,
    'Height by size': 0.6,
    'Random tilt': 0.4,
  });
  await graph.addAfter(['Fractal noise', 'Value'], 'math', [0.22, 0.2], { B: 0.25, 'Node name': 'Sand' });
  await graph.addAfter(['Sand', 'Result'], 'mix by height', [0.5, 0.7]);
  await graph.wire(['Scatter', 'Height'], ['Mix by height', 'B']);
  await graph.addAfter(['Scatter', 'Random'], 'ramp', [0.36, 0.36], { 'Node name': 'Stones' });
  await setRamp(editor, ['#4a4d52', '#cfc6b8', '#8a7566']);
  await graph.addAfter(['Stones', 'Color'], 'mix', [0.48, 0.3], { Blend: 'Overlay', 'Node name': 'Mottle' });
  await graph.wire(['Fractal noise', 'Value'], ['Mottle', 'B (above)']);
  await graph.addAfter(['Ramp', 'Color'], 'mix', [0.62, 0.05]);
  await graph.wire(['Mottle', 'Result'], ['Mix', 'B (above)']);
  await graph.wire(['Mix by height', 'Mask of B'], ['Mix', 'Mask']);
  await finish(graph, ['Mix', 'Result'], ['Mix by height', 'Height']);
}

async function roofTiles(editor: Editor): Promise<void> {
  const graph = await begin(editor);
  await graph.move('Ramp', [0.52, 0.3]);
  await setRamp(editor, ['#6e3622', '#c07a4e', '#a3502e']);
  await graph.add('shape', [0.02, 0.4], {
    Outline: 'Rectangle',
    'Size W': 1,
    'Size H': 1,
    Rounding: 0.6,
    Bevel: 0.08,
  });
  await graph.add('coordinates', [0.02, 0.7]);
  await graph.addAfter(['Coordinates', 'V'], 'invert', [0.11, 0.72]);
  await graph.addAfter(['Shape', 'Height'], 'math', [0.21, 0.5], { 'Node name': 'Tile' });
  await graph.wire(['Invert', 'Result'], ['Tile', 'B']);
  await graph.addAfter(['Tile', 'Result'], 'tile sampler', [0.33, 0.5], {
    Columns: 8,
    Rows: 10,
    Stagger: 0.5,
    'Size W': 0.97,
    'Size H': 2.4,
    'Random offset V': 0.08,
    'Random turn': 1,
    'Random height': 0.1,
  });
  await graph.wire(['Tile sampler', 'Random'], ['Ramp', 'Value']);
  await graph.addAfter(['Ramp', 'Color'], 'mix', [0.62, 0.05], { Blend: 'Overlay' });
  await graph.wire(['Fractal noise', 'Value'], ['Mix', 'B (above)']);
  await finish(graph, ['Mix', 'Result'], ['Tile sampler', 'Height']);
}

export async function run(): Promise<void> {
  const walkThroughs = [
    { name: 'graph-pebbles', build: pebbles, selected: 'Scatter' },
    { name: 'graph-roof', build: roofTiles, selected: 'Tile sampler' },
  ];
  for (const { name, build, selected } of walkThroughs) {
    await withEditor({ paths: [EMPTY_PROJECT], width: 1920, height: 1080 }, async (editor) => {
      const graph = new GraphEditor(editor);
      await build(editor);
      await editor.set('Size', '1024 × 1024', await editor.panel('Material'));
      await graph.node('Color').locator('header').dblclick();
      await graph.select(selected);
      await editor.settled();
      await saveScreenshot(name, await editor.page.screenshot());
    });
  }
}
