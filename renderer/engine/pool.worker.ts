import { serveTask, type TaskRequest } from '@shared/jobs/serve-tasks';

self.onmessage = ({ data }: MessageEvent<TaskRequest>) => {
  void serveTask(data, (reply, transfer) => self.postMessage(reply, { transfer }));
};
