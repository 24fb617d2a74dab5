// Puts figures into the text of a page or of a kernel.

/** `<!-- NAME -->` and `<!-- / -->` enclose a figure. Other comments have spaces in them. */
const MARKED = /<!-- ([\w.-]+) -->(.*?)<!-- \/ -->/gs;
const MARKER = /<!-- [\w./-]+ -->/;
const KERNEL_LINES =
  /(^\/\/ Worst known errors?, from `npm run sweep`.*\n(?:\/\/ \S.*\n)*)(?:\/\/ {3}.*\n)*/m;

/** Replaces each marked figure of a Markdown page by `figureOf` its name. */
export function quoteInPage(page: string, figureOf: (name: string) => string | undefined): string {
  const stray = MARKER.exec(page.replace(MARKED, '$2'));
  if (stray) throw new Error(`The marker ${stray[0]} lacks its partner`);
  return page.replace(MARKED, (_, name: string, __, at: number) => {
    const text = figureOf(name);
    if (text === undefined) throw new Error(`No figure is called ${name}`);
    const isTable = text.includes('\n');
    // Markdown takes a line that starts with a comment for a block of HTML.
    if (isTable !== /(^|\n) *(- )?$/.test(page.slice(0, at)))
      throw new Error(`${name} must ${isTable ? '' : 'not '}start a line`);
    return `<!-- ${name} -->${isTable ? `\n\n${text}\n\n` : text}<!-- / -->`;
  });
}

/** Replaces the indented lines that follow "Worst known errors" in a kernel's comment. */
export function quoteInKernel(source: string, lines: string): string {
  if (!KERNEL_LINES.test(source))
    throw new Error('The comment lacks the line "Worst known errors, from `npm run sweep`:"');
  return source.replace(KERNEL_LINES, (_, heading: string) => heading + lines);
}
