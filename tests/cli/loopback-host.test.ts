import { get } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { serveOnLoopback } from '../../cli/loopback-host';
import { testService } from '../fixtures/service';

async function host() {
  const { service, root } = await testService();
  const { url, close } = await serveOnLoopback(service, 0);
  onTestFinished(close);
  const { hostname, port, searchParams } = new URL(url);
  const ask = (path: string, headers = {}) =>
    new Promise<{ status?: number; cookie?: string }>((done, fail) => {
      get({ hostname, port, path, headers }, (response) => {
        done({
          status: response.resume().statusCode,
          cookie: response.headers['set-cookie']?.[0].split(';')[0],
        });
      }).on('error', fail);
    });
  return {
    service,
    hostname,
    port,
    ask,
    token: searchParams.get('token')!,
    fileRoute: `/api/file?path=${root}/resources/none`,
  };
}

it('listens on 127.0.0.1 with a new token each time', async () => {
  const [first, second] = [await host(), await host()];
  expect(first.hostname).toBe('127.0.0.1');
  expect(first.token).toMatch(/^[0-9a-f]{48}$/);
  expect(second.token).not.toBe(first.token);
});

it('refuses a wrong token, Host or Origin', async () => {
  const { ask, token, port } = await host();
  const own = `/?token=${token}`;
  expect((await ask(own, { origin: `http://127.0.0.1:${port}` })).status).toBe(200);
  for (const path of ['/', '/?token=', `/?token=${'0'.repeat(48)}`])
    expect((await ask(path)).status).toBe(401);
  for (const headers of [
    { host: `rebound.invalid:${port}` },
    { origin: 'http://other.invalid' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
  ]) {
    expect((await ask(own, headers)).status).toBe(403);
  }
});

it("admits a cookie to the page's own files, and to no others", async () => {
  const { ask, token, fileRoute } = await host();
  const { cookie } = await ask(`/?token=${token}`);
  expect((await ask('/index.html', { cookie })).status).toBe(200);
  for (const route of [fileRoute, fileRoute.replace('api', '%61pi')])
    expect((await ask(route, { cookie })).status).toBe(401);
  expect((await ask(fileRoute, { authorization: `Bearer ${token}` })).status).toBe(404);
});

it('says that a port is in use', async () => {
  const { service, port } = await host();
  await expect(serveOnLoopback(service, Number(port))).rejects.toThrow(`port ${port}: it is in use`);
});
