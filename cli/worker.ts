import { parentPort } from 'node:worker_threads';
import { serveTask, type TaskRequest } from '@shared/jobs/serve-tasks';
import { keepInputSpecimen } from '@shared/jobs/specimens';
import { collectGarbage } from './collect-garbage';

// V8 drops all optimized code that reads typed arrays when a thread first detaches a buffer, as a kernel's memory does
// when it grows. Here there is none yet.
const buffer = new ArrayBuffer(1);
structuredClone(buffer, { transfer: [buffer] });

parentPort?.on('message', (request: TaskRequest | 'collect') => {
  if (request === 'collect') return collectGarbage();
  keepInputSpecimen(request);
  void serveTask(request, (reply, transfer) => parentPort?.postMessage(reply, transfer));
});
