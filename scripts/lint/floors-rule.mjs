import { existsSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { dirname, join, relative } from 'pathe';
import { FLOORS } from './floors.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));

/**
 * @param {string} parent
 * @param {string} file
 * @returns {string | undefined} The subfolder of `parent` that holds the file; '' if it lies directly in `parent`.
 */
function subfolderOf(parent, file) {
  if (!file.startsWith(`${parent}/`)) return undefined;
  const [first, ...rest] = file.slice(parent.length + 1).split('/');
  return rest.length > 0 ? first : '';
}

/**
 * @param {string} importer
 * @param {string} specifier
 * @returns {string | undefined} The imported file, from the root and perhaps without its extension.
 */
function resolveImport(importer, specifier) {
  if (!/^(\.|@shared\/)/.test(specifier)) return undefined;
  const path = specifier.startsWith('.') ? join(dirname(importer), specifier) : specifier.slice(1);
  const isFolder = statSync(join(root, path), { throwIfNoEntry: false })?.isDirectory();
  return isFolder && !existsSync(join(root, `${path}.ts`)) ? `${path}/index` : path;
}

/**
 * Holds the order of `FLOORS` for static, dynamic and type imports, and for re-exports.
 * @type {import('eslint').Rule.RuleModule}
 */
export const floorsRule = {
  meta: {
    type: 'problem',
    messages: {
      upward: '{{from}} lies below {{to}}, and may not import it. Pass in what it needs, or move that down.',
      unlisted: 'Give {{folder}} its place in scripts/lint/floors.mjs.',
    },
  },
  create(context) {
    const importer = relative(root, context.filename);
    const levels = Object.entries(FLOORS).flatMap(([parent, floors]) => {
      const own = subfolderOf(parent, importer);
      return own === undefined ? [] : [{ parent, own, order: [...floors.flat(), ''] }];
    });

    /** @param {import('eslint').Rule.Node} node */
    function check(node) {
      const source = 'source' in node ? node.source : undefined;
      const imported = source?.type === 'Literal' && resolveImport(importer, String(source.value));
      if (!imported) return;
      for (const { parent, own, order } of levels) {
        const other = subfolderOf(parent, imported);
        if (other === undefined || !order.includes(own) || order.indexOf(other) <= order.indexOf(own))
          continue;
        const data = { from: `${parent}/${own}`, to: other ? `${parent}/${other}` : imported };
        context.report({ node, messageId: 'upward', data });
      }
    }

    return {
      Program(node) {
        for (const { parent, own } of levels.filter(({ own, order }) => !order.includes(own)))
          context.report({ node, messageId: 'unlisted', data: { folder: `${parent}/${own}` } });
      },
      'ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration':
        check,
    };
  },
};
