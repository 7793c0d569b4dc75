import { basename, dirname, isAbsolute, relative } from '../files/paths';
import { toDigits } from '../math/rounding';
import { listOfNames } from '../problems/list-of-names';
import type { Problem } from '../problems/problem';
import { severityOf } from '../problems/severity';
import type { Report } from './inspect';

const CHANNEL_LAYOUTS = ['', 'gray', 'gray and alpha', 'RGB', 'RGBA'];
const MOST_OBJECTS = 12;

/** A report as lines for a person to read. Notes are only counted, unless `showsNotes` is set. */
export function describeReport(path: string, report: Report, showsNotes = false): string {
  const folder = report.kind === 'folder' ? path : dirname(path);
  const short = (file: string): string => (isAbsolute(file) ? relative(folder, file) : `${file} (embedded)`);
  const lines = [
    `${path}: ${report.kind}`,
    ...facts(report, short).map(([label, text]) => `  ${label.padEnd(12)}${text}`),
  ];
  for (const material of report.kind === 'image' ? [] : report.materials) {
    const size =
      'width' in material && 'height' in material ? `, ${material.width} x ${material.height}` : '';
    lines.push(
      `Material ${material.name}${size}${material.tiles ? `, UDIM ${material.tiles.join(' ')}` : ''}`,
    );
    lines.push(
      ...Object.entries(material.maps).map(([channel, file]) => `  ${channel.padEnd(12)}${short(file)}`),
    );
  }
  const unused = report.kind === 'folder' ? (report.unused ?? []) : [];
  if (unused.length > 0)
    lines.push('Not used', ...unused.map(({ file, reason }) => `  ${short(file)}: ${reason}`));
  return [...lines, ...problemLines(report.problems, showsNotes)].join('\n');
}

function problemLines(problems: Problem[], showsNotes: boolean): string[] {
  const notes = problems.filter(({ severity }) => severity === 'note');
  const serious = withMissingFilesJoined(problems.filter(({ severity }) => severity !== 'note'));
  const lines = serious.length > 0 ? ['Problems'] : ['No problems found.'];
  lines.push(...serious.map((each) => `  ${severityOf(each).padEnd(9)}${each.code}: ${each.message}`));
  if (notes.length === 0) return lines;
  if (showsNotes) return [...lines, 'Notes', ...notes.map(({ code, message }) => `  ${code}: ${message}`)];
  const codes = [...new Set(notes.map(({ code }) => code))].join(', ');
  return [
    ...lines,
    `${notes.length === 1 ? '1 note needs' : `${notes.length} notes need`} no action (${codes}); --notes shows more.`,
  ];
}

/** Files that are missing from one folder have one cause. */
function withMissingFilesJoined(problems: Problem[]): Problem[] {
  const folderOf = ({ code, file }: Problem): string | undefined =>
    code === 'missing-file' && file ? dirname(file) : undefined;
  return problems.flatMap((problem) => {
    const folder = folderOf(problem);
    const group = problems.filter((each) => folder !== undefined && folderOf(each) === folder);
    const names = [...new Set(group.map(({ file = '' }) => basename(file)))];
    if (names.length < 2) return [problem];
    const message = `${listOfNames(names, 12)} are missing from ${folder}; put them back or relink them.`;
    return problem === group[0] ? [{ ...problem, message }] : [];
  });
}

function facts(report: Report, short: (file: string) => string): [label: string, text: string | number][] {
  if (report.kind === 'image') {
    return [
      ['format', report.format],
      ['size', `${report.width} x ${report.height}`],
      [
        'samples',
        `${CHANNEL_LAYOUTS[report.channels]}, ${report.bits === 32 ? 'float' : `${report.bits} bits`}`,
      ],
      ...(report.colorSpace ? [['color space', report.colorSpace] as [string, string]] : []),
    ];
  }
  if (report.kind !== 'mesh') {
    return [
      ['mesh', report.mesh.kind === 'file' ? short(report.mesh.file) : `${report.mesh.name} (built in)`],
    ];
  }
  const { bounds, objects } = report;
  const point = (values: number[]): string => `(${values.map((value) => toDigits(value, 6)).join(', ')})`;
  const more = objects.length > MOST_OBJECTS ? `, and ${objects.length - MOST_OBJECTS} more` : '';
  return [
    ['triangles', report.triangles],
    [
      'vertices',
      `${report.vertices}${report.vertexColors ? ', with colors' : ''}${report.tangents ? ', with tangents' : ''}`,
    ],
    ['UV sets', report.uvSets],
    ['bounds', `${point(bounds.min)} to ${point(bounds.max)}`],
    ['objects', objects.slice(0, MOST_OBJECTS).join(', ') + more],
  ];
}
