import type { Editor } from './editor';

interface Evaluation {
  materialId: string;
  size: number;
  dragging: boolean;
  /** Until the answer, once that has come. */
  milliseconds?: number;
}

/** Gives a function that takes the page's requests for a material's or a tile's channels since it was last called. */
export async function recordEvaluations({ page }: Editor) {
  const log = await page.evaluateHandle(() => {
    const asked: Evaluation[] = [];
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (this: Worker, ...given: Parameters<typeof postMessage>) {
      const [{ id, module, name, input }] = given;
      if (module === 'preview' && name === 'channels') {
        const evaluation: Evaluation = {
          materialId: input.materialId,
          size: input.size,
          dragging: input.dragging,
        };
        const start = performance.now();
        asked.push(evaluation);
        this.addEventListener('message', ({ data }) => {
          if (data.id === id && 'output' in data) evaluation.milliseconds = performance.now() - start;
        });
      }
      Reflect.apply(postMessage, this, given);
    } as never;
    return asked;
  });
  return () => log.evaluate((asked) => asked.splice(0));
}
