import fc from 'fast-check';
import { expect, it } from 'vitest';
import { migrate } from '@shared/project/migrations/migrate';
import type { Migration } from '@shared/project/migrations/migration';

function stamping(version: number): Migration {
  const stamp = (part: Record<string, unknown>) => void (part.seen = `${part.seen ?? ''}${version}`);
  return { project: stamp, material: stamp, layer: stamp, source: stamp };
}

const options = { chain: new Map([2, 3, 4].map((version) => [version, [stamping(version)]])), latest: 4 };

function materialWith(mark: object) {
  const feed = () => ({ source: { ...mark } });
  const fill = { ...mark, channels: { bump: feed() } };
  return { ...mark, layers: [{ ...mark, mask: { layers: [feed()] }, layers: [fill] }] };
}

it.each([
  [1, '234'],
  [3, '4'],
])('takes format %i through each later step in order, at every depth', (version, seen) => {
  const project = { version, materials: [materialWith({})] };
  migrate(project, 'project', options);
  expect(project).toEqual({ version: 4, seen, materials: [materialWith({ seen })] });

  const item = { version, ...materialWith({}) };
  migrate(item, 'library-item', options);
  expect(item).toEqual({ version: 4, ...materialWith({ seen }) });
});

it('leaves the latest format alone, and refuses a newer one', () => {
  const project = { version: 4, materials: [{}] };
  migrate(project, 'project', options);
  expect(project).toEqual({ version: 4, materials: [{}] });
  expect(() => migrate({ version: 5 }, 'project', options)).toThrow(/format 5, and this one reads up to 4/);
});

it('leaves what is malformed for validation to report', () => {
  const junk = fc.jsonValue({ maxDepth: 2 });
  const source = fc.record({ kind: fc.constantFrom('image', 'generator', 'baked'), generator: junk });
  const feed = fc.oneof(junk, fc.record({ source: fc.oneof(junk, source) }));
  const layer = fc.record({ channels: fc.oneof(junk, fc.record({ bump: feed })), mask: junk, layers: junk });
  const material = fc.record({ layers: fc.oneof(junk, fc.array(layer)), shading: junk });
  const project = fc.record({
    materials: fc.oneof(junk, fc.array(material)),
    bake: junk,
    export: junk,
    mesh: junk,
  });
  fc.assert(
    fc.property(project, (document) => {
      expect(() => migrate(structuredClone({ ...document, version: 1 }), 'project')).not.toThrow();
    }),
  );
});
