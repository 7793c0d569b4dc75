import { Command } from '@commander-js/extra-typings';
import { setOption } from '../control-option';
import { parsePath, parseProjectPath, parseSize, threadsOption } from '../options';
import { print, report } from '../terminal';

const list = new Command('list')
  .description("list the built-in materials and the artist's own")
  .argument('[words...]', 'list only those that match every word')
  .option('--json', 'print id, name, description, category, tags, own, file and controls as JSON')
  .action(async (words, options) => {
    const { withContext } = await import('../with-context');
    const { listLibrary } = await import('@shared/library/library');
    const { categoryOf } = await import('@shared/library/categories');
    const { matches } = await import('@shared/library/search');
    const entries = (await withContext({}, listLibrary)).filter(({ item }) => matches(item, words.join(' ')));
    const rows = entries.map(({ id, own, path, item }) => {
      const { name, description, tags, controls = [] } = item;
      return { id, name, description, category: categoryOf(item), tags, own, file: path, controls };
    });
    const width = Math.max(0, ...rows.map(({ id }) => id.length));
    if (options.json) print(JSON.stringify(rows, undefined, 2));
    else for (const { id, name, description } of rows) print(`${id.padEnd(width)}  ${description || name}`);
  });

const apply = new Command('apply')
  .description('put a library material on top of a project, or make a project of it')
  .argument('<name>', 'its id or name, or the path of its .json file')
  .argument(
    '[project]',
    'the project to change (default: a new one, on the mesh of its thumbnail)',
    parseProjectPath,
  )
  .option(
    '-o, --output <project>',
    'the .veneer file to write (default: the project itself)',
    parseProjectPath,
  )
  .option('--material <name>', "the project's material to cover (default: all)")
  .option('--replace', 'remove the layers that are there')
  .option('--link', 'put it on the materials as one linked group, not as a copy on each')
  .addOption(setOption)
  .option('--size <n>', 'set the texture size, N or WxH', parseSize)
  .action(async (name, path, options, self) => {
    const output =
      options.output ?? path ?? self.error('error: give a project to change, or -o for a new one');
    const { withContext } = await import('../with-context');
    const { setControls } = await import('@shared/layers/edits/set-controls');
    const { describeShadingChange } = await import('@shared/library/needed-shading');
    const { applyItem, applyLinkedItem } = await import('@shared/library/apply-item');
    const { findItem, readItem } = await import('@shared/library/library');
    const { projectOfItem } = await import('@shared/library/preview');
    const { materialsNamed } = await import('@shared/project/find-materials');
    const { openProject, saveProject } = await import('@shared/project/project-file');
    const { ensureFrame } = await import('@shared/project/settle-frame');
    await withContext({}, async (context) => {
      const item = await (/\.json$/i.test(name)
        ? readItem(context, parsePath(name))
        : findItem(context, name));
      const project = path ? await openProject(context.files, path) : projectOfItem(item);
      const targets = materialsNamed(project, options.material);
      const before = targets.map(({ shading }) => structuredClone(shading));
      for (const material of targets) {
        Object.assign(material, options.size);
        if (path && options.replace) material.layers = [];
        if (path && !options.link) applyItem(material, item, undefined, project.materials);
      }
      if (path && options.link) applyLinkedItem(project.materials, targets, item);
      setControls(
        targets.flatMap(({ layers }) => layers.slice(-1)),
        options.set ?? [],
      );
      for (const [index, material] of targets.entries()) {
        const message = describeShadingChange(item, before[index], material);
        if (message) report(message);
      }
      project.frame = await ensureFrame(context, project);
      await saveProject(context.files, project, output, context);
    });
    print(output);
  });

const save = new Command('save')
  .description("keep a project's material in the artist's own library")
  .argument('<project>', 'a .veneer file', parseProjectPath)
  .option('--material <name>', 'the material to keep (default: the first)')
  .option(
    '--name <name>',
    "its name in the library, which replaces one of that name (default: the material's)",
  )
  .option('--tags <list>', 'comma-separated search keywords')
  .addOption(threadsOption)
  .action(async (path, options) => {
    const { withContext } = await import('../with-context');
    const { itemOf } = await import('@shared/library/item');
    const { saveItem } = await import('@shared/library/save-item');
    const { materialsNamed } = await import('@shared/project/find-materials');
    const { openProject } = await import('@shared/project/project-file');
    const saved = await withContext(options, async (context) => {
      const [{ name, shading, channelNames, layers }] = materialsNamed(
        await openProject(context.files, path),
        options.material,
      );
      return saveItem(
        context,
        itemOf({ name: options.name ?? name, tags: options.tags ?? '', shading, channelNames, layers }),
      );
    });
    print(saved);
  });

export const command = new Command('library')
  .description('list, apply and save the materials of the library')
  .addCommand(list)
  .addCommand(apply)
  .addCommand(save);
