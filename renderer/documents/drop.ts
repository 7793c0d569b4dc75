import { isModalOpen } from '../commands/keyboard';
import { takeDrop } from '../host/take-drop';
import { asJob } from '../store/jobs';
import { reportError } from '../store/notices';
import { openDropped } from './open';

/** Opens files that are dropped anywhere. A control that takes a drop itself calls `preventDefault`. */
export function listenForDrops(): void {
  const holdsFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;
  const highlight = (on: boolean): boolean => document.body.classList.toggle('dropping', on);

  addEventListener('dragover', (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    highlight(!isModalOpen());
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? highlight(false));
  addEventListener('drop', (event) => {
    highlight(false);
    const { dataTransfer, defaultPrevented } = event;
    if (!dataTransfer || !holdsFiles(event) || defaultPrevented) return;
    event.preventDefault();
    if (!isModalOpen()) asJob(undefined, () => takeDrop(dataTransfer).then(openDropped)).catch(reportError);
  });
}
