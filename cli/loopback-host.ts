import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { VeneerError } from '@shared/problems/problem';
import type { Service } from '../electron/files/service';

interface LoopbackHost {
  /** With the token. */
  url: string;
  close(): void;
}

/** Mounts the file service on 127.0.0.1. Port 0 takes a free one. */
export async function serveOnLoopback(service: Service, port: number): Promise<LoopbackHost> {
  const token = secret();
  const server = createServer();
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const cause =
      (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'it is in use' : 'it is not allowed';
    throw new VeneerError(
      'port-unavailable',
      `Cannot listen on port ${port}: ${cause}; choose another with --port.`,
    );
  }
  const boundPort = (server.address() as AddressInfo).port;
  server.on(
    'request',
    getRequestListener(guard(service, token, boundPort).fetch, { overrideGlobalObjects: false }),
  );
  return {
    url: `http://127.0.0.1:${boundPort}/?token=${token}`,
    close: () => server.close().closeAllConnections(),
  };
}

function guard(service: Service, token: string, port: number): Hono {
  const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${port}`).host);
  // Scripts and styles cannot send a header, so a cookie admits them. Browsers show a cookie to every port of
  // a host, which is why it is a second secret that opens the page's own files and nothing under /api.
  const pageSecret = secret();
  const cookie = `veneer-${port}`;

  return new Hono().all('*', async (c) => {
    const host = c.req.header('host') ?? '';
    if (!hosts.includes(host)) return c.text('This host name is not served.', 403);
    if ((c.req.header('origin') ?? `http://${host}`) !== `http://${host}`) {
      return c.text('Requests from other pages are refused.', 403);
    }
    const hasToken = matches(
      c.req.header('authorization')?.replace(/^Bearer /, '') ?? c.req.query('token'),
      token,
    );
    const isPageFile = c.req.method === 'GET' && !c.req.path.startsWith('/api');
    if (!hasToken && !(isPageFile && matches(getCookie(c, cookie), pageSecret))) {
      return c.text('Open the address that `veneer edit` printed, with its token.', 401);
    }
    c.res = await service.handle(c.req.raw);
    if (hasToken && c.req.path === '/')
      setCookie(c, cookie, pageSecret, { httpOnly: true, sameSite: 'Strict' });
    return c.res;
  });
}

function secret(): string {
  return randomBytes(24).toString('hex');
}

function matches(given: string | undefined, expected: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}
