type Pages = Record<string, string>;

// Each NAME.reference.ts exports `pages`, which gives the text of generated files by their path.
const modules = import.meta.glob<() => Pages | Promise<Pages>>('./*.reference.ts', {
  eager: true,
  import: 'pages',
});

export async function referencePages(): Promise<[path: string, text: string][]> {
  const all = await Promise.all(Object.values(modules).map((pages) => pages()));
  return all
    .flatMap((pages) => Object.entries(pages))
    .map(([path, text]) => {
      const note = path.endsWith('.md')
        ? '<!-- `npm run docs` writes this page from the source. -->\n\n'
        : '';
      return [path, `${note}${text.trim().replace(/\n{3,}/g, '\n\n')}\n`];
    });
}
