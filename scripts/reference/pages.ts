// Each NAME.reference.ts exports `pages`, which gives the text of generated files by their path.
const modules = import.meta.glob<() => Record<string, string>>('./*.reference.ts', {
  eager: true,
  import: 'pages',
});

export function referencePages(): [path: string, text: string][] {
  return Object.values(modules)
    .flatMap((pages) => Object.entries(pages()))
    .map(([path, text]) => {
      const note = path.endsWith('.md')
        ? '<!-- `npm run docs` writes this page from the source. -->\n\n'
        : '';
      return [path, `${note}${text.trim().replace(/\n{3,}/g, '\n\n')}\n`];
    });
}
