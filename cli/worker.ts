import { parentPort } from 'node:worker_threads';
import { serveTask, type TaskRequest } from '@shared/jobs/serve-tasks';

parentPort?.on('message', (request: TaskRequest) => {
  void serveTask(request, (reply, transfer) => parentPort?.postMessage(reply, transfer));
});
