import type { Channel } from '@shared/channels/channels';
import { markAsDraft } from '@shared/channels/evaluated';
import { areaOf } from '@shared/image/image';
import { canShareMemory, encourageCollection } from '@shared/jobs/shared-memory';
import { isCancellation } from '@shared/problems/problem';
import { operationsOf, type CallOptions } from '../engine/engine';
import type * as preview from '../engine/operations/preview';
import { useDocument } from '../store/document';
import { uploadCost } from '../store/drafts';
import { afterDrawing } from '../store/first-picture';
import { usePreview } from '../store/preview';
import { isAlike } from './alike';
import type { DraftSizer } from './draft-size';
import { reportingAs } from './reporting';
import { inputsOf, type MaterialRequest } from './requests';
import { boxOfTile } from './shown-mesh';

const engine = operationsOf<typeof preview>('preview');

/** What goes wrong here goes wrong in the evaluation proper too, which reports it. */
const QUIET = { onWarning(): void {} };

/** By then the views have let go of it. */
const COLLECT_AFTER_MS = 1000;

function unlessCanceled(error: unknown): undefined {
  if (isCancellation(error)) throw error;
  return undefined;
}

export function channelsRequestOf(request: MaterialRequest, side: number | 'full'): preview.ChannelsRequest {
  const { project, material, solo, soloMask, tiles } = request;
  return {
    ...{ project, solo, soloMask, tiles },
    layout: usePreview.getState().layout,
    materialId: material.id,
    size: side === 'full' ? request.side : Math.min(side, request.side),
    dragging: useDocument.getState().dragging,
  };
}

interface Evaluation {
  inputs: unknown[];
  side: number;
}

/** The channels of one material, or of one UDIM tile, in the preview store: coarse, then a draft, then sharp. */
export class MaterialPreview {
  /** Coarse channels lack what is slow to load. */
  stage: 'blank' | 'coarse' | 'loaded' = 'blank';
  private draft?: Evaluation & { channels: preview.TaggedChannels };
  private shown: preview.TaggedChannels = {};
  /** The draft that the shown channels correspond to. */
  private shownDraft: preview.TaggedChannels = {};
  /** What the shown channels are of, unless they are a draft. `restored` ones are not in the engine's memory. */
  private sharp?: Evaluation & { restored?: boolean; stored?: boolean };
  private readonly sidesLookedUp = new Set<number>();

  constructor(
    private readonly id: string,
    private readonly sizer: DraftSizer,
  ) {}

  private isOf(
    evaluation: Evaluation | undefined,
    request: MaterialRequest,
    side = evaluation?.side,
  ): boolean {
    return (
      evaluation !== undefined &&
      evaluation.side === side &&
      isAlike(evaluation.inputs, inputsOf(request), boxOfTile(this.id))
    );
  }

  /** At whichever size. */
  isCurrent(request: MaterialRequest): boolean {
    return this.isOf(this.sharp, request);
  }

  isSharp(request: MaterialRequest): boolean {
    return this.isOf(this.sharp, request, request.side);
  }

  /** `loadsFiles` is for the first material alone, whose images the others' are not to hold up. */
  async showCoarse(request: MaterialRequest, side: number, loadsFiles: boolean): Promise<void> {
    const input = { ...channelsRequestOf(request, side), loadsFiles };
    const label = `Loading ${request.material.name}`;
    const channels = await engine.coarse(input, { ...QUIET, urgent: true, label }).catch(() => ({}));
    this.show(asDrafts(channels), 'coarse');
  }

  /** Shows what the disk cache has. After an edit, the engine's own memory is the quicker source. */
  async restore(request: MaterialRequest, signal: AbortSignal): Promise<void> {
    const isUnedited = this.stage !== 'loaded' || this.isCurrent(request);
    if (!isUnedited || this.isSharp(request) || this.sidesLookedUp.has(request.side)) return;
    const options = { ...QUIET, signal, label: `Loading ${request.material.name}` };
    const channels = await engine.stored(channelsRequestOf(request, 'full'), options).catch(unlessCanceled);
    if (!channels) return void this.sidesLookedUp.add(request.side);
    this.showSharp(request, channels);
    Object.assign(this.sharp as Evaluation, { restored: true, stored: true });
  }

  /** Keeps the sharp channels in the disk cache. */
  async store(request: MaterialRequest, signal: AbortSignal): Promise<void> {
    const { sharp } = this;
    if (!sharp || sharp.stored || !this.isSharp(request)) return;
    await engine.store(channelsRequestOf(request, 'full'), { ...QUIET, signal }).catch(unlessCanceled);
    sharp.stored = true;
  }

  /** An edit that changes no texel, such as a new name, may still change the name of its entry in the disk cache. */
  noteEdit(): void {
    if (this.sharp) this.sharp.stored = false;
  }

  async evaluateDraft(request: MaterialRequest, side: number, signal?: AbortSignal): Promise<void> {
    if (this.isOf(this.draft, request, side)) return;
    // The first one may wait for images and quick bakes.
    const label = this.stage === 'loaded' ? undefined : `Loading ${request.material.name}`;
    const inputs = inputsOf(request);
    const channels = await this.evaluate(request, side, { urgent: !signal, label, signal });
    this.draft = { inputs, side, channels: side < request.side ? asDrafts(channels) : channels };
  }

  /** A channel whose draft is unchanged keeps its sharp image. */
  showDraft(request: MaterialRequest): void {
    const { draft } = this;
    if (!draft || !this.isOf(draft, request) || this.isCurrent(request)) return;
    const entries = Object.entries(draft.channels).map(([name, drafted]) => {
      const channel = name as Channel;
      return [channel, (drafted.tag === this.shownDraft[channel]?.tag && this.shown[channel]) || drafted];
    });
    this.show(Object.fromEntries(entries), 'draft');
    this.shownDraft = draft.channels;
  }

  async refine(request: MaterialRequest, signal: AbortSignal): Promise<void> {
    if (this.isSharp(request)) return;
    const { name, tileOf } = request.material;
    const label = `Updating ${name}${tileOf ? `, tile ${tileOf.tile}` : ''}`;
    const inputs = inputsOf(request);
    this.showSharp(request, await this.evaluate(request, 'full', { signal, label }), inputs);
  }

  /** Has the engine compute what was restored, so that the first stroke or edit is as quick as any. */
  async warmUp(request: MaterialRequest, signal: AbortSignal): Promise<void> {
    if (!this.sharp?.restored) return;
    const { inputs, stored } = this.sharp;
    await afterDrawing(signal);
    this.showSharp(request, await this.evaluate(request, 'full', { signal }), inputs);
    this.sharp.stored = stored;
  }

  /** Evaluates the draft of what is shown sharp, by which the next drag knows the channels that it leaves alone. */
  async prepareDraft(request: MaterialRequest, side: number, signal: AbortSignal): Promise<void> {
    if (!this.isSharp(request) || this.sharp?.restored) return;
    await this.evaluateDraft(request, side, signal);
    this.shownDraft = this.draft?.channels ?? {};
  }

  private async evaluate(
    request: MaterialRequest,
    side: number | 'full',
    options: CallOptions,
  ): Promise<preview.TaggedChannels> {
    const input = channelsRequestOf(request, side);
    const before = side === 'full' ? this.shown : (this.draft?.channels ?? {});
    let milliseconds = 0;
    const onPartial = (measured: number): void => void (milliseconds = measured);
    const channels =
      (await reportingAs(`${side === 'full' ? side : 'draft'} ${this.id}`, (onWarning) =>
        engine.channels(input, { ...options, onWarning, onPartial }),
      )) ?? {};
    const floats = Object.entries(channels)
      .filter(
        ([channel, { image, dataTag }]) =>
          areaOf(image) > 1 && dataTag !== before[channel as Channel]?.dataTag,
      )
      .reduce((sum, [, { image }]) => sum + image.data.length, 0);
    if (floats > 0) this.sizer.note(input.size, milliseconds + floats * uploadCost());
    return channels;
  }

  private showSharp(
    request: MaterialRequest,
    channels: preview.TaggedChannels,
    inputs = inputsOf(request),
  ): void {
    // The page too holds a tile's former size until it collects its garbage.
    if (this.sharp && this.sharp.side > request.side) setTimeout(encourageCollection, COLLECT_AFTER_MS);
    this.show(channels, 'sharp');
    this.sharp = { inputs, side: request.side };
    this.shownDraft = (this.isOf(this.draft, request) && this.draft?.channels) || {};
  }

  /** After a stroke has shown these channels itself. */
  takeAsSharp(request: MaterialRequest): void {
    this.sharp = { inputs: inputsOf(request), side: request.side };
  }

  show(next: preview.TaggedChannels, quality: 'coarse' | 'draft' | 'sharp'): void {
    const entries = Object.entries(next).map(([channel, tagged]) => {
      const old = this.shown[channel as Channel];
      // The views upload only changed blocks if the array is the same object. Without shared memory, it arrives as a copy.
      if (canShareMemory && old?.dataTag === tagged.dataTag) tagged.image.data = old.image.data;
      return [channel, old?.tag === tagged.tag ? old : tagged] as const;
    });
    const isSame =
      this.stage !== 'blank' &&
      entries.length === Object.keys(this.shown).length &&
      entries.every(([channel, tagged]) => tagged === this.shown[channel as Channel]);
    this.shown = Object.fromEntries(entries);
    this.sharp = undefined;
    this.stage = quality === 'coarse' ? quality : 'loaded';
    const { channels, unsharp } = usePreview.getState();
    if (isSame && unsharp.has(this.id) === (quality !== 'sharp')) return;
    const images = Object.fromEntries(entries.map(([channel, { image }]) => [channel, image]));
    const others = [...unsharp].filter((id) => id !== this.id);
    usePreview.setState({
      channels: isSame ? channels : { ...channels, [this.id]: images },
      unsharp: new Set(quality === 'sharp' ? others : [...others, this.id]),
    });
  }
}

function asDrafts(channels: preview.TaggedChannels): preview.TaggedChannels {
  for (const { image } of Object.values(channels)) markAsDraft(image);
  return channels;
}
