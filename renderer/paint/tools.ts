import { Brush, Eraser, MousePointer2, PaintBucket, Pipette, type LucideIcon } from 'lucide-react';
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
  picker: {
    label: 'Color picker',
    help: 'Loads the brush with the values under the pointer.',
    key: 'I',
    icon: Pipette,
  },
};

export const TOOL_NAMES = Object.keys(TOOLS) as Tool[];
