import type { ComponentType } from 'react';
import { create } from 'zustand';
import type { TexturePlacement } from './placement';

/** An event's `offsetX` and `offsetY` are in the placement's pixels. */
type PointerHandler<Result = void> = (event: PointerEvent, view: TexturePlacement) => Result;

/** A tool gets the primary button first. Alt, the other buttons and the wheel still navigate. */
export interface TextureTool {
  /** Return true to take the drag. */
  down: PointerHandler<boolean>;
  move?: PointerHandler;
  /** Also called when the drag is canceled. */
  up?: PointerHandler;
  hover?: PointerHandler;
  leave?(): void;
}

export const useTextureTool = create<{ tool?: TextureTool }>(() => ({}));

export function setTextureTool(tool: TextureTool | undefined): void {
  useTextureTool.setState({ tool });
}

/** A file `NAME.texture-overlay.tsx` exports one as `Overlay`. It takes pointer events only where its style asks. */
export type TextureOverlay = ComponentType<{ view: TexturePlacement }>;
