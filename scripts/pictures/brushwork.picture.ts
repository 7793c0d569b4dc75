import { withBits } from '@shared/image/convert';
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
    })) {
      const picture = await renderProject(context, await make(context), { size: SIZE });
      cells.push({ label, picture: withBits(picture, 8, { encoding: 'srgb' }) });
    }
    await saveContactSheet(context, 'brushwork', 2, cells);
  });
}
