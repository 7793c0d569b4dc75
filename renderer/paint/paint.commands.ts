import { PAINTED_MAPS, type PaintedMap } from '@shared/bake/settings/painted-map-names';
import { maskLayerSchema, maskSchema } from '@shared/layers/stack/layer';
import type { Color } from '@shared/math/color';
import { toDigits, toDecimals } from '@shared/math/rounding';
import { saturate, clamp } from '@shared/math/scalar';
import { BRUSH_SIZES } from '@shared/paint/paint';
import { createPaintLayer } from '@shared/project/place-stroke';
import type { Command } from '../commands/command';
import { FILE_FILTERS } from '../host/file-filters';
import { choose } from '../store/choose-files';
import { edit } from '../store/document';
import { showPanel } from '../store/layout';
import { usePreview } from '../store/preview';
import { addLayer, editLayer, selectedLayer, selectLayer } from '../store/selection';
import { addImageDecal, addTextDecal } from './decal/add-decal';
import {
  currentPlace,
  DEFAULT_COLORS,
  isGray,
  paintMap,
  setBrush,
  setTool,
  setValues,
  usePaint,
  valueOf,
} from './paint-store';
import { deletePoint, finishPath, selectedPath } from './path/path-store';
import { cancelStroke } from './pointer-tool';
import { takeStencilFile } from './stencil/stencil-store';
import { TOOL_NAMES, TOOLS } from './tools';

const SIZE_STEP = 1.2;
const HARDNESS_STEP = 0.2;

function beginPainting(): void {
  setTool('brush');
  showPanel('inspector', 'paint');
}

function scaleBrush(factor: number): void {
  const size = toDigits(usePaint.getState().brush.size * factor, 3);
  setBrush({ size: clamp(size, BRUSH_SIZES.min, BRUSH_SIZES.max) });
}

function harden(change: number): void {
  setBrush({
    hardness: saturate(toDecimals(usePaint.getState().brush.hardness + change, 2)),
  });
}

function swapValues(): void {
  const { values, spareColor } = usePaint.getState();
  if (isGray(currentPlace())) return setValues({ value: 1 - (valueOf(values, 'value') as number) });
  usePaint.setState({
    values: { ...values, diffuse: spareColor },
    spareColor: valueOf(values, 'diffuse') as Color,
  });
}

function paintMask(): void {
  editLayer('Add painted mask', (layer) => {
    const { layers } = (layer.mask ??= maskSchema.parse({}));
    if (!layers.some(({ source }) => source.kind === 'paint'))
      layers.push(maskLayerSchema.parse({ source: { kind: 'paint' } }));
  });
  selectLayer(selectedLayer()?.id, 'mask');
  beginPainting();
}

function clearPaint(): void {
  const place = currentPlace();
  if (place.kind === 'bake') return edit('Clear paint', ({ bake }) => (bake.painted[place.map] = undefined));
  editLayer('Clear paint', (layer) => {
    const holders = place.kind === 'mask' ? (layer.mask?.layers ?? []) : layer.kind === 'fill' ? [layer] : [];
    for (const holder of holders) delete holder.paint;
  });
}

const brushCommands: Omit<Command, 'menu'>[] = [
  { id: 'paint.smaller', label: 'Smaller', shortcut: '[', run: () => scaleBrush(1 / SIZE_STEP) },
  { id: 'paint.larger', label: 'Larger', shortcut: ']', run: () => scaleBrush(SIZE_STEP) },
  { id: 'paint.softer', label: 'Softer', shortcut: '{', run: () => harden(-HARDNESS_STEP) },
  { id: 'paint.harder', label: 'Harder', shortcut: '}', run: () => harden(HARDNESS_STEP) },
].map((command) => ({ ...command, label: `${command.label} brush`, order: 20 }));

const painting: Omit<Command, 'menu'>[] = [
  ...TOOL_NAMES.map((tool) => ({
    id: `paint.tool-${tool}`,
    label: TOOLS[tool].label,
    order: 10,
    shortcut: TOOLS[tool].key,
    checked: () => usePaint.getState().tool === tool,
    run: () => setTool(tool),
  })),
  {
    id: 'paint.stop',
    label: 'Cancel the stroke, or stop painting',
    order: 11,
    shortcut: 'Escape',
    enabled: () => usePaint.getState().tool !== 'none',
    run: () => cancelStroke() || finishPath() || setTool('none'),
  },
  ...brushCommands,
  { id: 'paint.swap', label: 'Swap colors', order: 21, shortcut: 'X', run: swapValues },
  {
    id: 'paint.reset-colors',
    label: 'Default colors',
    order: 22,
    shortcut: 'D',
    run() {
      setValues({ diffuse: DEFAULT_COLORS.diffuse, value: 1 });
      usePaint.setState({ spareColor: DEFAULT_COLORS.spare });
    },
  },
  {
    id: 'paint.mirror',
    label: 'Mirror',
    order: 23,
    shortcut: 'L',
    checked: () => usePaint.getState().brush.mirror !== 'none',
    run: () => setBrush({ mirror: usePaint.getState().brush.mirror === 'none' ? 'x' : 'none' }),
  },
  {
    id: 'paint.wrap',
    label: 'Wrap around the texture',
    order: 24,
    checked: () => usePaint.getState().brush.wrap,
    run: () => setBrush({ wrap: !usePaint.getState().brush.wrap }),
  },
  {
    id: 'paint.stencil',
    label: 'Paint through a stencil…',
    order: 25,
    async run() {
      const [file] = await choose({
        mode: 'open-file',
        title: 'Stencil image',
        filters: [FILE_FILTERS.image],
      });
      if (file) await takeStencilFile(file);
    },
  },
  {
    id: 'paint.mask',
    label: "Paint the layer's mask",
    order: 30,
    enabled: () => selectedLayer() !== undefined,
    run: paintMask,
  },
  ...(Object.keys(PAINTED_MAPS) as PaintedMap[]).map((map) => ({
    id: `paint.${map}`,
    label: `Paint ${PAINTED_MAPS[map].label.toLowerCase()} for the baker`,
    order: 31,
    checked: () => usePreview.getState().paintedMap === map,
    run() {
      paintMap(usePreview.getState().paintedMap === map ? undefined : map);
      showPanel('inspector', 'paint');
    },
  })),
  {
    id: 'paint.clear',
    label: 'Clear all strokes here',
    order: 40,
    enabled: () => currentPlace().kind !== 'new-layer',
    run: clearPaint,
  },
];

const adding: Command[] = [
  {
    id: 'paint.add-layer',
    label: 'Add a paint layer',
    run() {
      const { channels } = usePaint.getState();
      addLayer('Add layer', createPaintLayer(channels.length > 0 ? channels : ['diffuse']));
      beginPainting();
    },
  },
  {
    id: 'paint.image-decal',
    label: 'Add an image decal…',
    async run() {
      const [file] = await choose({
        mode: 'open-file',
        title: 'Add an image decal',
        filters: [FILE_FILTERS.image],
      });
      if (file) await addImageDecal(file);
    },
  },
  { id: 'paint.text-decal', label: 'Add a text decal', shortcut: 'T', run: () => addTextDecal() },
];

const hasPath = (): boolean => selectedPath() !== undefined;

export const commands: Command[] = [
  // First in order, so that its key does not delete the layer.
  {
    id: 'paint.delete-point',
    label: "Delete the path's point",
    order: 0,
    shortcut: ['Delete', 'Backspace'],
    enabled: hasPath,
    run: deletePoint,
  },
  { id: 'paint.finish-path', label: 'Finish the path', shortcut: 'Enter', enabled: hasPath, run: finishPath },
  ...adding.map((command): Command => ({ ...command, menu: 'Layer', order: 7 })),
  ...painting.map((command): Command => ({ ...command, menu: 'Paint' })),
];
