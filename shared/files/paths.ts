// eslint-disable-next-line no-restricted-imports
export { basename, dirname, extname, isAbsolute, join, normalize, relative, resolve } from 'pathe';
