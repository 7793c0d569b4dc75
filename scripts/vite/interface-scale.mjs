/** Hairlines stay as they are. */
const LEAST_SCALED_PIXELS = 3;

/** Sheets whose lengths belong to a canvas with a zoom of its own. */
const UNSCALED = /node_modules|\.unscaled\.css$/;

/**
 * A PostCSS plugin that multiplies the editor's pixel lengths by the `--scale` property.
 * @type {import('postcss').Plugin}
 */
export const interfaceScale = {
  postcssPlugin: 'interface-scale',
  Once(root) {
    if (UNSCALED.test(root.source?.input.file ?? '')) return;
    root.walkDecls((declaration) => {
      declaration.value = declaration.value.replace(/(?<![\w.-])-?[\d.]+px\b/g, (length) =>
        Math.abs(parseFloat(length)) < LEAST_SCALED_PIXELS ? length : `calc(${length} * var(--scale))`,
      );
    });
  },
};
