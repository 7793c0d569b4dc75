import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { App } from './app/app';
import { recordErrors } from './app/recent-errors';
import { trackGestures } from './commands/gestures';
import { listenForShortcuts } from './commands/keyboard';
import { paceDrags } from './commands/pace-drags';
import { keepAutosaves } from './documents/autosave';
import { listenForDrops } from './documents/drop';
import { openFirstDocument } from './documents/first-document';
import { connectWindow } from './documents/window';
import { keepToolsCurrent } from './paint/keep-tools';
import { keepOverviewCurrent } from './preview/overview';
import { keepPreviewCurrent } from './preview/preview';
import { asJob } from './store/jobs';
import { watchProjectFiles } from './store/watched-files';
import '@fontsource-variable/inter/wght.css';
import './styles/theme.css';
import './styles/controls.css';
import './styles/overlays.css';

recordErrors();
trackGestures();
paceDrags();
listenForShortcuts();
listenForDrops();
keepAutosaves();
connectWindow();
watchProjectFiles();

/** A project that opens within this spares the page rendering twice, and its mesh loads while the page renders. */
const RENDER_DELAY_MS = 400;

void asJob(undefined, async () => {
  const opening = openFirstDocument().then(keepPreviewCurrent);
  await Promise.race([opening, new Promise((resolve) => setTimeout(resolve, RENDER_DELAY_MS))]);
  await new Promise((resolve) => setTimeout(resolve));
  flushSync(() => createRoot(document.getElementById('root') as HTMLElement).render(<App />));
  await opening;
  keepOverviewCurrent();
  keepToolsCurrent();
});
