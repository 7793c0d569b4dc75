import type { Style } from '@shared/paint/paint';
import { paintAt, type StrokeDestination } from '@shared/project/place-stroke';
import type { Project } from '@shared/project/project';
import { channelsRequestOf } from '../preview/material-preview';
import { holdPreview } from '../preview/preview';
import { noteLiveStroke } from '../preview/stroking';
import { currentProject, edit, useDocument } from '../store/document';
import { reportError } from '../store/notices';
import { selectLayer } from '../store/selection';
import { engine } from './engine';

/** Warnings are dropped, since the preview has already reported them. */
const CALL = { urgent: true, onWarning: (): void => undefined };

/**
 * A stroke under way. The views show it at full size as fast as the engine can follow, and the document gets it as
 * one edit at its end.
 */
export class LiveStroke {
  private readonly place: StrokeDestination;
  private readonly style: Style;
  private readonly start = useDocument.getState();
  private path = '';
  /** `result` is the project with the stroke, unless it was canceled or something else was edited meanwhile. */
  private readonly state: { ended?: { result?: Project } } = {};
  private wake = (): void => undefined;

  constructor(place: StrokeDestination, style: Style) {
    this.place = place;
    this.style = style;
    holdPreview(async (request, show) => {
      const input = { ...channelsRequestOf(request, 'full'), project: this.start.project };
      await engine.beginStroke({ request: input, place, style }, CALL);
      noteLiveStroke(this.state);
      for (let shown = ''; shown !== this.path || !this.state.ended;) {
        if (shown === this.path) await new Promise<void>((resolve) => (this.wake = resolve));
        else show(await engine.showStroke((shown = this.path), CALL));
      }
      return this.state.ended.result;
    }).catch(reportError);
  }

  update(path: string): void {
    if (this.state.ended) return;
    this.path = path;
    this.wake();
  }

  commit(): void {
    const { id, revision } = useDocument.getState();
    if (this.state.ended || this.path === '' || id !== this.start.id) return this.cancel();
    const { place, style, path } = this;
    let layerId: string | undefined;
    try {
      // Ended before the edit, so that those who follow the document take the stroke from there.
      const ended = (this.state.ended = {});
      edit(style.fill ? 'Fill' : style.erase ? 'Erase' : 'Paint', (project) => {
        ({ layerId } = paintAt(project, place, style, path));
      });
      if (place.kind === 'new-layer') selectLayer(layerId);
      if (revision === this.start.revision) Object.assign(ended, { result: currentProject() });
    } finally {
      this.cancel();
    }
  }

  cancel(): void {
    this.state.ended ??= {};
    this.wake();
  }
}
