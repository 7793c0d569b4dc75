import { dirname, isAbsolute, relative } from '../files/paths';
import { toDigits } from '../math/rounding';
import type { Report } from './inspect';

const CHANNEL_LAYOUTS = ['', 'gray', 'gray and alpha', 'RGB', 'RGBA'];
const MOST_OBJECTS = 12;

/** A report as lines for a person to read. */
export function describeReport(path: string, report: Report): string {
  const folder = report.kind === 'folder' ? path : dirname(path);
  const short = (file: string): string => (isAbsolute(file) ? relative(folder, file) : `${file} (embedded)`);
  const lines = [
    `${path}: ${report.kind}`,
    ...facts(report, short).map(([label, text]) => `  ${label.padEnd(12)}${text}`),
  ];
  for (const material of report.kind === 'image' ? [] : report.materials) {
    const size =
      'width' in material && 'height' in material ? `, ${material.width} x ${material.height}` : '';
    lines.push(`Material ${material.name}${size}`);
    lines.push(
      ...Object.entries(material.maps).map(([channel, file]) => `  ${channel.padEnd(12)}${short(file)}`),
    );
  }
  lines.push(report.problems.length > 0 ? 'Problems' : 'No problems found.');
  lines.push(...report.problems.map(({ code, message }) => `  ${code}: ${message}`));
  return lines.join('\n');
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
