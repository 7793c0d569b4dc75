import type { BrowserWindow } from 'electron';
import { setTimeout as sleep } from 'node:timers/promises';
import type { WindowDocumentState } from '@shared/hosts/desktop-bridge';
import { askToCloseHungPage, askToSave } from './dialogs';

/** A page that takes longer than this to answer counts as hung. */
const PATIENCE_MS = 3000;

interface Page {
  document(): WindowDocumentState | undefined;
  /** Asks the page to save and then close the window. It resolves once the page has heard that. */
  saveAndClose(): Promise<unknown>;
  discardAutosave(id: string): Promise<void>;
}

/** Asks about unsaved work before the window closes. Only saving needs the page, so a hung one can be closed. */
export function guardClosing(window: BrowserWindow, page: Page): void {
  let isAsking = false;
  const destroy = (): void => void (window.isDestroyed() || window.destroy());

  async function ask({ id, name }: WindowDocumentState): Promise<void> {
    const answer = await askToSave(window, name);
    if (answer === 'discard') await page.discardAutosave(id).then(destroy, destroy);
    if (answer !== 'save') return;
    const heard = page.saveAndClose().then(() => true);
    if (await Promise.race([heard, sleep(PATIENCE_MS, false)])) return;
    if (!window.isDestroyed() && (await askToCloseHungPage(window))) destroy();
  }

  // The app quits with its one window, so a quit that this holds up goes on once the window is destroyed.
  window.on('close', (event) => {
    const document = page.document();
    // Electron waits for the page to unload, which a hung one never does.
    if (!document?.dirty) return void setTimeout(() => page.document()?.dirty || destroy(), PATIENCE_MS);
    event.preventDefault();
    if (isAsking) return;
    isAsking = true;
    void ask(document).finally(() => (isAsking = false));
  });
}
