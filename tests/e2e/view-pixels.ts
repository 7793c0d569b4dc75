import type { Image } from '@shared/image/image';
import type { Editor } from './editor';

export const canvasOf = ({ page }: Editor) => page.getByLabel('3D view', { exact: true });

/** What the 3D view shows, as 8-bit sRGB with straight alpha. */
export async function readView(editor: Editor): Promise<Image> {
  const { width, height, encoded } = await canvasOf(editor).evaluate((canvas: HTMLCanvasElement) => {
    const { width, height } = canvas;
    const gl = canvas.getContext('webgl2')!;
    const pixels = new Uint8Array(4 * width * height);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    let rows = '';
    for (let y = height - 1; y >= 0; y--)
      rows += String.fromCharCode(...pixels.subarray(4 * width * y, 4 * width * (y + 1)));
    return { width, height, encoded: btoa(rows) };
  });
  return { width, height, channels: 4, data: new Uint8Array(Buffer.from(encoded, 'base64')) };
}

/** At a place from 0 to 1, from the top left. */
export function pixelAt({ width, height, data }: Image, across = 0.5, down = 0.5) {
  const at = 4 * (Math.floor(down * height) * width + Math.floor(across * width));
  return [...data.subarray(at, at + 4)];
}

/** Counts linked programs, or draws to the canvas, from now on. A draft that is warmed up off screen is neither. */
export async function countCalls({ page }: Editor, kind: 'link' | 'present') {
  const counter = await page.evaluateHandle((isLink) => {
    const counted = { calls: 0 };
    const name = isLink ? 'linkProgram' : 'drawArrays';
    const original = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (this: WebGL2RenderingContext, ...given: unknown[]) {
      if (isLink || !this.getParameter(this.DRAW_FRAMEBUFFER_BINDING)) counted.calls++;
      Reflect.apply(original, this, given);
    };
    return counted;
  }, kind === 'link');
  return () => counter.evaluate(({ calls }) => calls);
}

/** Makes each wait for the GPU last 25 ms or more, until the function that it gives is called. */
export async function slowDownGpu({ page }: Editor) {
  const restore = await page.evaluateHandle(() => {
    const { prototype } = WebGL2RenderingContext;
    const { getSyncParameter } = prototype;
    const firstAsked = new WeakMap<WebGLSync, number>();
    prototype.getSyncParameter = function (sync, name) {
      firstAsked.set(sync, firstAsked.get(sync) ?? performance.now());
      return performance.now() < firstAsked.get(sync)! + 25
        ? this.UNSIGNALED
        : getSyncParameter.call(this, sync, name);
    };
    return () => void (prototype.getSyncParameter = getSyncParameter);
  });
  return () => restore.evaluate((undo) => undo());
}

/** The view then makes a new device, which compiles every shader and asks for every extension again. */
export async function loseAndRestoreContext(editor: Editor) {
  const loser = await canvasOf(editor).evaluateHandle((canvas: HTMLCanvasElement) =>
    canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!,
  );
  const message = editor.page.getByText('The graphics driver was reset');
  await loser.evaluate((extension) => extension.loseContext());
  await message.waitFor();
  await loser.evaluate((extension) => extension.restoreContext());
  await message.waitFor({ state: 'detached' });
  await editor.settled();
}
