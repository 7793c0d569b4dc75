import type { Channel } from '@shared/channels/channels';
import { MAX_DRAFT_SIDE } from '@shared/channels/evaluated';
import { canShareMemory } from '@shared/jobs/shared-memory';
import type { Project } from '@shared/project/project';
import { operationsOf, type CallOptions } from '../engine/engine';
import type * as preview from '../engine/operations/preview';
import { useDocument } from '../store/document';
import { usePreview } from '../store/preview';
import { reportingAs } from './reporting';

const engine = operationsOf<typeof preview>('preview');

/** Two cores also run the page, and would not keep up with the pointer at the larger size. */
const DRAFT_SIDE = navigator.hardwareConcurrency > 2 ? MAX_DRAFT_SIDE : MAX_DRAFT_SIDE / 2;

export interface MaterialRequest {
  project: Project;
  material: Project['materials'][number];
  solo?: string;
  soloMask?: boolean;
  maxSide: number;
}

export function channelsRequestOf(
  request: MaterialRequest,
  quality: 'draft' | 'full',
): preview.ChannelsRequest {
  const { project, material, solo, soloMask, maxSide } = request;
  const size = Math.min(
    Math.max(material.width, material.height),
    quality === 'draft' ? DRAFT_SIDE : maxSide,
  );
  return {
    project,
    materialId: material.id,
    size,
    solo,
    soloMask,
    dragging: useDocument.getState().dragging,
  };
}

/** One material's channels in the preview store: first a draft, and then at full size. */
export class MaterialPreview {
  private draft: preview.TaggedChannels = {};
  private shown: preview.TaggedChannels = {};
  /** The draft that the shown channels correspond to. */
  private shownDraft: preview.TaggedChannels = {};

  async evaluateDraft(request: MaterialRequest): Promise<void> {
    // The first one may wait for images and quick bakes.
    const label = usePreview.getState().channels[request.material.id]
      ? undefined
      : `Loading ${request.material.name}`;
    this.draft = await this.evaluate(request, 'draft', { urgent: true, label });
  }

  /** A channel whose draft is unchanged keeps its sharp image. */
  showDraft(materialId: string): void {
    const entries = Object.entries(this.draft).map(([name, drafted]) => {
      const channel = name as Channel;
      return [channel, (drafted.tag === this.shownDraft[channel]?.tag && this.shown[channel]) || drafted];
    });
    this.show(materialId, Object.fromEntries(entries));
  }

  async refine(request: MaterialRequest, signal: AbortSignal): Promise<void> {
    const { id, name, width, height } = request.material;
    const isSmall = Math.max(width, height) <= DRAFT_SIDE;
    this.show(
      id,
      isSmall ? this.draft : await this.evaluate(request, 'full', { signal, label: `Updating ${name}` }),
    );
  }

  private async evaluate(
    request: MaterialRequest,
    quality: 'draft' | 'full',
    options: CallOptions,
  ): Promise<preview.TaggedChannels> {
    const input = channelsRequestOf(request, quality);
    return (
      (await reportingAs(`${quality} ${input.materialId}`, (onWarning) =>
        engine.channels(input, { ...options, onWarning }),
      )) ?? {}
    );
  }

  show(materialId: string, next: preview.TaggedChannels): void {
    const entries = Object.entries(next).map(([channel, tagged]) => {
      const old = this.shown[channel as Channel];
      // The views upload only changed blocks if the array is the same object. Without shared memory, it arrives as a copy.
      if (canShareMemory && old?.dataTag === tagged.dataTag) tagged.image.data = old.image.data;
      return [channel, old?.tag === tagged.tag ? old : tagged] as const;
    });
    const isSame =
      entries.length === Object.keys(this.shown).length &&
      entries.every(([channel, tagged]) => tagged === this.shown[channel as Channel]);
    this.shown = Object.fromEntries(entries);
    this.shownDraft = this.draft;
    if (isSame && usePreview.getState().channels[materialId]) return;
    const images = Object.fromEntries(entries.map(([channel, { image }]) => [channel, image]));
    usePreview.setState(({ channels }) => ({ channels: { ...channels, [materialId]: images } }));
  }
}
