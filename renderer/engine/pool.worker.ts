import { serveTask, type TaskRequest } from '@shared/jobs/serve-tasks';
import type { PoolWorkerMessage } from './protocol';

function serve(port: Pick<MessagePort, 'onmessage' | 'postMessage'>): void {
  port.onmessage = ({ data }: MessageEvent<TaskRequest | MessagePort>) => {
    // A worker that the page has started gets a port to the engine.
    if (data instanceof MessagePort) serve(data);
    else void serveTask(data, (reply, transfer) => port.postMessage(reply, { transfer }));
  };
  port.postMessage('ready' satisfies PoolWorkerMessage);
}

serve(self as unknown as MessagePort);
