import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'pathe';
import { chromium } from 'playwright-core';
import { findBrowser } from '../../../scripts/find-browser';
import { BROWSER_FLAGS } from '../../e2e/editor';
import { pictureOfFile, type Picture } from './stage';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.wasm': 'application/wasm',
};

/**
 * Opens a page in Chromium, and collects what it prints: `PICTURE name base64`, `FAULT text` and at last `DONE`.
 * `folders` gives the folder behind each first segment of a URL.
 */
export async function picturesOfPage(folders: Record<string, string>, path: string) {
  const server = createServer((request, response) => {
    const [, first, ...rest] = decodeURIComponent(new URL(request.url!, 'http://localhost').pathname).split(
      '/',
    );
    readFile(join(folders[first] ?? '/none', ...rest)).then(
      (bytes) => response.writeHead(200, { 'content-type': TYPES[extname(rest.join('/'))] ?? '' }).end(bytes),
      () => response.writeHead(first === 'favicon.ico' ? 204 : 404).end(),
    );
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
  const [encoded, faults] = [new Map<string, string>(), [] as string[]];
  try {
    const page = await browser.newPage();
    const done = new Promise((resolve, reject) => {
      page.on('pageerror', reject);
      page.on('console', (message) => {
        const [word, name, data] = message.text().split(' ');
        if (word === 'PICTURE') encoded.set(name, data);
        else if (word === 'DONE') resolve(undefined);
        else if (word === 'SCRIPT') reject(new Error(message.text()));
        else if (word === 'FAULT' || message.type() === 'error') faults.push(message.text());
      });
    });
    await Promise.all([
      page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${path}`),
      done,
    ]);
  } finally {
    await browser.close();
    server.close();
  }
  const pictures: Record<string, Picture> = {};
  for (const [name, data] of encoded) pictures[name] = await pictureOfFile(Buffer.from(data, 'base64'));
  return { pictures, faults };
}
