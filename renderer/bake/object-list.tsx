import { RotateCcw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { BakeObject, BakeObjects } from '@shared/bake/scene/objects';
import type { ObjectRule } from '@shared/bake/settings/settings';
import { setObjectRule } from '@shared/bake-workflow/object-rules';
import { IconButton } from '../controls/button';
import { Checkbox } from '../controls/choices';
import { counted } from '@shared/problems/counted';
import { Section } from '../controls/section';
import { edit, useProject } from '../store/document';
import { useBake } from './bake-store';

const HELPER_LABELS = { collision: 'Collision hull', lod: 'Lower LOD' };
/** A longer list gets a search field. */
const SHORT_LIST = 12;
const MAX_ROWS = 100;

interface RowProps {
  mesh: ObjectRule['mesh'];
  object: BakeObject;
  objects: BakeObjects;
}

function changeRule(label: string, change: ObjectRule): void {
  edit(label, ({ bake }) => setObjectRule(bake, change));
}

function partnersOf({ group }: BakeObject, others: BakeObject[]): string {
  return others.flatMap((other) => (group > 0 && other.group === group ? other.name : [])).join(', ');
}

/** The low-poly object that a high-poly one is baked onto. */
function PartnerChoice({ object, objects, rule }: RowProps & { rule?: ObjectRule }): ReactNode {
  // Hundreds of rows with hundreds of options each would be slow to draw.
  const [isOpen, setOpen] = useState(objects.low.length <= SHORT_LIST);
  const lows = objects.low.filter(({ excluded }) => !excluded);
  const chosen = lows.findIndex(({ name }) => name === rule?.partner);
  const isSeen = object.group > 0 || lows.some(({ group }) => group === 0);
  const automatic =
    partnersOf(object, lows) ||
    (!isSeen ? 'Not baked' : lows.some(({ group }) => group > 0) ? 'Unpaired' : 'Any');
  return (
    <select
      className={`input ${!isSeen ? 'warning' : chosen < 0 ? 'muted' : ''}`}
      aria-label={`Partner of ${object.name}`}
      title="The low-poly object that it is baked onto."
      value={chosen}
      onFocus={() => setOpen(true)}
      onPointerDown={() => setOpen(true)}
      onChange={({ target }) =>
        changeRule('Pair objects', {
          mesh: 'high',
          name: object.name,
          partner: lows[Number(target.value)]?.name,
        })
      }
    >
      <option value={-1}>{chosen < 0 ? automatic : 'By name'}</option>
      {lows.map(
        ({ name }, index) =>
          (isOpen || index === chosen) && (
            <option key={name} value={index}>
              {name}
            </option>
          ),
      )}
    </select>
  );
}

function Row(props: RowProps): ReactNode {
  const { mesh, object, objects } = props;
  const { name, helper } = object;
  const rule = useProject(({ bake }) =>
    bake.objects.find((each) => each.mesh === mesh && each.name === name),
  );
  const isIncluded = !(rule?.excluded ?? helper !== undefined);
  const isLast = isIncluded && objects[mesh].every((each) => each === object || each.excluded);
  const include = (on: boolean): void =>
    changeRule(on ? 'Include object' : 'Exclude object', {
      mesh,
      name,
      excluded: on === !helper ? undefined : !on,
    });
  const partners = objects.high.length > 0 && (partnersOf(object, objects.high) || 'Sees every object');
  const note = isIncluded ? partners : helper ? HELPER_LABELS[helper] : 'Excluded';
  return (
    <li>
      <Checkbox label={`Bake ${name}`} help={name} value={isIncluded} disabled={isLast} onChange={include}>
        <span className="clip">{name}</span>
      </Checkbox>
      {isIncluded && mesh === 'high' ? (
        <PartnerChoice {...props} rule={rule} />
      ) : (
        note && (
          <span className="muted clip" title={note}>
            {note}
          </span>
        )
      )}
    </li>
  );
}

/** Every object of both meshes with its partner, to pair or exclude by hand. */
export function ObjectList(): ReactNode {
  const objects = useBake(({ check }) => check?.objects);
  const hasRules = useProject(({ bake }) => bake.objects.length > 0);
  const [search, setSearch] = useState('');
  const count = objects ? objects.low.length + objects.high.length : 0;
  const reset = (): void => edit('Reset objects', ({ bake }) => void (bake.objects = []));
  const sought = count > SHORT_LIST ? search.toLowerCase() : '';
  return (
    <Section
      title="Objects"
      help="Which objects take part, and which high-poly object is baked onto which low-poly one."
      actions={
        hasRules && (
          <IconButton
            icon={RotateCcw}
            label="Reset objects"
            help="Goes back to what the names say."
            onClick={reset}
          />
        )
      }
      closed
    >
      {count > SHORT_LIST && (
        <input
          className="input"
          type="search"
          aria-label="Search objects"
          placeholder="Search"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      )}
      {objects &&
        (['low', 'high'] as const).map((mesh) => {
          const found = objects[mesh].filter(({ name }) => name.toLowerCase().includes(sought));
          const title = mesh === 'low' ? 'Low-poly' : 'High-poly';
          return (
            found.length > 0 && (
              <ul key={mesh} className="bake-pairs" aria-label={`${title} objects`}>
                {objects.high.length > 0 && (
                  <li className="heading">
                    <span>{title}</span>
                    <span>{mesh === 'low' ? 'Baked from' : 'Baked onto'}</span>
                  </li>
                )}
                {found.slice(0, MAX_ROWS).map((object) => (
                  <Row key={object.name} {...{ mesh, object, objects }} />
                ))}
                {found.length > MAX_ROWS && (
                  <li className="muted">
                    Search for the other {counted(found.length - MAX_ROWS, 'object')}.
                  </li>
                )}
              </ul>
            )
          );
        })}
    </Section>
  );
}
