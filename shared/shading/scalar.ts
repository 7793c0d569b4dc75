export { radians } from '../math/scalar';
