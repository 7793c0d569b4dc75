import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'pathe';
import ts from 'typescript';
import { expect, it } from 'vitest';

const ASSETS = 'out/renderer/assets';

function awaitsAtTopLevel(node: ts.Node): boolean {
  return (
    ts.isAwaitExpression(node) ||
    (!ts.isFunctionLike(node) && Boolean(ts.forEachChild(node, awaitsAtTopLevel)))
  );
}

/** The chunks that await something while this one loads, among itself and those that it imports. */
function awaitingUnder(entry: string) {
  const chunks = new Set([entry]);
  const awaiting = [];
  for (const name of chunks) {
    const source = ts.createSourceFile(
      name,
      readFileSync(join(ASSETS, name), 'utf8'),
      ts.ScriptTarget.Latest,
    );
    for (const { moduleSpecifier } of source.statements.filter(ts.isImportDeclaration))
      chunks.add(join((moduleSpecifier as ts.StringLiteral).text));
    if (awaitsAtTopLevel(source)) awaiting.push(name);
  }
  return awaiting;
}

const chunkNamed = (start: string) => readdirSync(ASSETS).find((name) => name.startsWith(start))!;

it('starts its workers without an await, during which they would miss their first messages', () => {
  for (const worker of ['engine.worker', 'pool.worker'])
    expect(awaitingUnder(chunkNamed(worker))).toEqual([]);
  expect(awaitingUnder(chunkNamed('tangents.task'))).not.toEqual([]);
});
