export type BakedMapName = 'ao' | 'curvature' | 'normal' | 'lightmap';
