export { hasTilingUvs, leavesUnitSquare, trianglesOfSlots } from '../../mesh/uv-tiling';
