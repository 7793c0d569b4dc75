// The path that is being edited. While there is one, the Paint panel shows its brush, and changes it.
import isEqual from 'fast-deep-equal/es6';
import { create } from 'zustand';
import { CHANNELS } from '@shared/channels/channels';
import { styleKey, type StrokeGroup } from '@shared/paint/paint';
import { decodePath, encodePath, type PathPoint } from '@shared/paint/path';
import { paintAt, restyleGroup, strokeGroupsAt, type StrokeDestination } from '@shared/project/place-stroke';
import { currentProject, edit, useDocument } from '../../store/document';
import { usePreview } from '../../store/preview';
import { selectLayer, useSelection } from '../../store/selection';
import { currentPlace, currentStyle, isGray, usePaint } from '../paint-store';

interface PathState {
  /** `group` is an index into the stroke groups of the place. */
  selected?: { place: StrokeDestination; group: number; point: number };
  /** New points are corners. */
  corners: boolean;
}

export const usePath = create<PathState>(() => ({ corners: false }));

export interface EditablePath {
  group: number;
  points: PathPoint[];
  closed: boolean;
  wraps: boolean;
}

const decoded = new WeakMap<StrokeGroup, PathPoint[]>();

/** The paths where a stroke would go now. The points of one that has not changed keep their identity. */
export function currentPaths(): EditablePath[] {
  return strokeGroupsAt(currentProject(), currentPlace()).flatMap((pass, group) => {
    if (!pass.curve || pass.fill || pass.strokes.length === 0) return [];
    if (!decoded.has(pass)) decoded.set(pass, decodePath(pass.strokes[0]));
    return {
      group,
      points: decoded.get(pass) as PathPoint[],
      closed: pass.curve.closed,
      wraps: pass.brush.wrap,
    };
  });
}

export function selectedPath(): (EditablePath & { point: number }) | undefined {
  const { selected } = usePath.getState();
  const path = selected && currentPaths().find(({ group }) => group === selected.group);
  return path && { ...path, point: Math.min(selected.point, path.points.length - 1) };
}

function selectedGroup(): StrokeGroup | undefined {
  const { selected } = usePath.getState();
  const group =
    selected && isEqual(selected.place, currentPlace())
      ? strokeGroupsAt(currentProject(), selected.place)[selected.group]
      : undefined;
  return group?.curve && group;
}

/** False if no path was selected. */
export function finishPath(): boolean {
  const { selected } = usePath.getState();
  if (selected) usePath.setState({ selected: undefined });
  return selected !== undefined;
}

function paintsAsPanel({ brush, values }: StrokeGroup): boolean {
  return styleKey({ brush, values }) === styleKey(currentStyle(currentPlace(), 'path'));
}

function showBrushOfPath(): void {
  const group = selectedGroup();
  if (!group) return void finishPath();
  if (paintsAsPanel(group)) return;
  usePaint.setState(({ values, channels }) => ({
    brush: group.brush,
    values: { ...values, ...group.values },
    channels: isGray(currentPlace()) ? channels : CHANNELS.filter((channel) => channel in group.values),
  }));
}

export function selectPath(group: number, point: number): void {
  usePath.setState({ selected: { place: currentPlace(), group, point } });
  showBrushOfPath();
}

export function beginPath(label: string, point: PathPoint): void {
  const place = currentPlace();
  const style = { ...currentStyle(place, 'path'), curve: { closed: false } };
  let layerId: string | undefined;
  edit(label, (project) => void ({ layerId } = paintAt(project, place, style, encodePath([point]))));
  if (place.kind === 'new-layer') selectLayer(layerId);
  selectPath(strokeGroupsAt(currentProject(), currentPlace()).length - 1, 0);
}

/** Changes the selected path, and selects one of its points. Without points it is deleted. */
export function editPath(
  label: string,
  changes: { points?: PathPoint[]; closed?: boolean; point?: number },
): void {
  const [path, place] = [selectedPath(), currentPlace()];
  if (!path) return;
  const { points, closed, group, point } = { ...path, ...changes };
  if (points.length === 0) finishPath();
  else usePath.setState({ selected: { place, group, point } });
  edit(label, (project) => {
    const groups = strokeGroupsAt(project, place);
    if (points.length === 0) return void groups.splice(group, 1);
    groups[group].strokes[0] = encodePath(points);
    groups[group].curve = { closed: closed && points.length > 2 };
  });
}

export function deletePoint(): void {
  const path = selectedPath();
  if (path)
    editPath('Delete path point', {
      points: path.points.toSpliced(path.point, 1),
      point: Math.max(path.point - 1, 0),
    });
}

export function setCorner(isCorner: boolean): void {
  const path = selectedPath();
  if (path)
    editPath('Change path point', {
      points: path.points.with(path.point, { ...path.points[path.point], lifted: isCorner }),
    });
}

usePaint.subscribe(({ tool, brush }) => {
  const [{ selected }, group] = [usePath.getState(), selectedGroup()];
  if (!selected) return;
  // Wrapping decides what the points mean, so it cannot be changed for a path that has them.
  if (!group || (tool !== 'path' && tool !== 'picker') || brush.wrap !== group.brush.wrap) finishPath();
  else if (!paintsAsPanel(group))
    edit("Change the path's brush", (project) =>
      restyleGroup(project, selected.place, selected.group, currentStyle(selected.place, 'path')),
    );
});
useDocument.subscribe(({ project }, previous) => project !== previous.project && showBrushOfPath());
for (const store of [useSelection, usePreview]) store.subscribe(() => selectedGroup() ?? finishPath());
