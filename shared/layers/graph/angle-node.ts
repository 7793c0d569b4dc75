import { turnsDirections } from '../stack/projection';
import type { Source } from '../stack/source';
import { createNode, type Node } from './node';
import { coordinatesOf, inPlace, projected } from './node-graph/place';
import { calculate, planeOf } from './node-graph/values';
import type { SourceContext } from './source-node';
import { pick, scale, weigh } from './values';

/** The others lie on the mesh, where no projection moves them. */
const PROJECTED: Source['kind'][] = ['constant', 'image', 'generator', 'text', 'graph'];

const TURN = 2 * Math.PI;
/** In turns. Rounding must not make a whole turn of none, which a mask would then fade through all angles. */
const ROUNDING = 1e-5;

/** An angle from the source's U, in turns, as one from the texture's U. */
export function turnedAngle({ scope, placement }: SourceContext, source: Source, angle: Node): Node {
  if (!PROJECTED.includes(source.kind) || !turnsDirections(placement)) return angle;
  const radians = scale(planeOf(angle, 0), { gains: [TURN], biases: [0] });
  const own = [calculate('cos', radians), calculate('sin', radians)];
  const direction = projected(inPlace(scope), placement, (place) =>
    createNode('turnDirection', [...own, coordinatesOf(place)], undefined, { components: 2 }),
  );
  if (!direction) return angle;
  const turns = scale(calculate('atan2', planeOf(direction, 1), planeOf(direction, 0)), {
    gains: [1 / TURN],
    biases: [ROUNDING],
  });
  const turned = scale(calculate('fract', turns), { gains: [1], biases: [-ROUNDING], saturate: true });
  return weigh(turned, angle.alpha ? pick(angle, [-1], false) : undefined);
}
