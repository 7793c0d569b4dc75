import type { Filter } from './filter';

export const FILTERS: readonly Filter[] = [];
