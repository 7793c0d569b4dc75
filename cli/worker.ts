import { parentPort } from 'node:worker_threads';
import { serveTask, type TaskRequest } from '@shared/jobs/serve-tasks';
import { collectGarbage } from './collect-garbage';

parentPort?.on('message', (request: TaskRequest | 'collect') => {
  if (request === 'collect') collectGarbage();
  else void serveTask(request, (reply, transfer) => parentPort?.postMessage(reply, transfer));
});
