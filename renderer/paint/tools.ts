import {
  Brush,
  Eraser,
  MousePointer2,
  PaintBucket,
  Pipette,
  Spline,
  Stamp,
  type LucideIcon,
} from 'lucide-react';
import type { Tool } from './paint-store';

export const TOOLS: Readonly<Record<Tool, { label: string; help: string; key: string; icon: LucideIcon }>> = {
  none: {
    label: 'Navigate',
    help: 'Drag to look around, and move the selected decal.',
    key: 'V',
    icon: MousePointer2,
  },
  brush: {
    label: 'Brush',
    help: 'Shift+click draws a straight line. Alt+drag orbits.',
    key: 'B',
    icon: Brush,
  },
  eraser: {
    label: 'Eraser',
    help: 'Takes paint away, and shows what lies under it.',
    key: 'E',
    icon: Eraser,
  },
  fill: {
    label: 'Fill',
    help: 'Paints whole triangles, UV islands, connected pieces or objects.',
    key: 'G',
    icon: PaintBucket,
  },
  path: {
    label: 'Path',
    help: 'Click to lay points of a curve that stays editable, with the brush along it.',
    key: 'P',
    icon: Spline,
  },
  clone: {
    label: 'Clone',
    help: 'Copies from another place, to repair a scan or a seam. Ctrl+click sets the source.',
    key: 'K',
    icon: Stamp,
  },
  picker: {
    label: 'Color picker',
    help: 'Loads the brush with the values under the pointer.',
    key: 'I',
    icon: Pipette,
  },
};

export const TOOL_NAMES = Object.keys(TOOLS) as Tool[];

export function takesStencil(tool: Tool): boolean {
  return tool === 'brush' || tool === 'eraser' || tool === 'clone';
}
