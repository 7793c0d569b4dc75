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

void asJob(undefined, async () => {
  flushSync(() => createRoot(document.getElementById('root') as HTMLElement).render(<App />));
  await openFirstDocument();
  keepPreviewCurrent();
  keepOverviewCurrent();
  keepToolsCurrent();
});
