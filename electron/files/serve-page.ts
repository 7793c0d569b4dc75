import { readFile } from 'node:fs/promises';
import { getMimeType } from 'hono/utils/mime';
import { join } from '@shared/files/paths';

/** The built page, or in development the server that Vite runs. */
export type PageSource = { folder: string } | { devServer: string };

export function pageHeaders(source: PageSource): Record<string, string> {
  // regl compiles its draw calls with Function. Hot reloading adds an inline script and a socket.
  const development = 'devServer' in source;
  const policy = [
    "default-src 'none'",
    `script-src 'self' 'unsafe-eval'${development ? " 'unsafe-inline'" : ''}`,
    `connect-src 'self' data: blob:${development ? ' ws://127.0.0.1:*' : ''}`,
    "worker-src 'self' blob:",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  return {
    'Content-Security-Policy': policy.join('; '),
    // These two isolate the page, which shared memory requires.
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Embedder-Policy': 'require-corp',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
  };
}

export async function servePage(source: PageSource, request: Request): Promise<Response> {
  const { pathname, search } = new URL(request.url);
  if ('devServer' in source) {
    const accept = request.headers.get('accept') ?? '*/*';
    const answer = await fetch(new URL(source.devServer).origin + pathname + search, { headers: { accept } });
    const type = answer.headers.get('content-type') ?? 'text/plain';
    return new Response(answer.body, { status: answer.status, headers: { 'Content-Type': type } });
  }
  try {
    const path = join(source.folder, pathname === '/' ? 'index.html' : decodeURIComponent(pathname));
    if (path.startsWith(join(source.folder, '/'))) {
      const type = getMimeType(path) ?? 'application/octet-stream';
      // An asset's name holds a digest of it, and every worker asks for the same ones.
      const kept = pathname.startsWith('/assets/') ? 'private, max-age=31536000, immutable' : 'no-cache';
      return new Response(await readFile(path), { headers: { 'Content-Type': type, 'Cache-Control': kept } });
    }
  } catch {
    // A path that does not decode or does not exist is not found.
  }
  return new Response('Not found.', { status: 404 });
}
