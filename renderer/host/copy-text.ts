import { desktop } from './host';

export async function copyText(text: string): Promise<void> {
  // A click in a native menu does not entitle the page to the clipboard.
  if (desktop) desktop.copyText(text);
  else await navigator.clipboard.writeText(text);
}
