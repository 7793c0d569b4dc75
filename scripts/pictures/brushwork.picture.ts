import { renderProject } from '@shared/render/render-project';
import { withContext } from '../../cli/with-context';
import { paneledHull } from './brushwork/hull';
import { stitchedLeather } from './brushwork/leather';
import { saveContactSheet } from './contact-sheet';

const SIZE = { width: 800, height: 800 };

export function run(): Promise<void> {
  return withContext({}, async (context) => {
    const cells = [];
    for (const [label, make] of Object.entries({
      'Stitched leather': stitchedLeather,
      'Paneled hull': paneledHull,
    }))
      cells.push({ label, picture: await renderProject(context, await make(context), { size: SIZE }) });
    await saveContactSheet(context, 'brushwork', 2, cells);
  });
}
