import { protocol } from 'electron';
import type { Service } from './files/service';

const SCHEME = 'veneer';
const HOST = 'app';

export const PAGE_URL = `${SCHEME}://${HOST}/`;

/** Node gives such a URL the origin "null", so the parts are compared. */
export function isOwnUrl(text: string | undefined): boolean {
  const url = text && URL.canParse(text) ? new URL(text) : undefined;
  return url?.protocol === `${SCHEME}:` && url.host === HOST;
}

/** Before the app is ready. */
export function registerScheme(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true, stream: true, codeCache: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

/** After the app is ready. */
export function mountService(service: Service): void {
  protocol.handle(SCHEME, (request) =>
    isOwnUrl(request.url) ? service.handle(request) : new Response('Not found.', { status: 404 }),
  );
}
