// The README and docs/ as web pages, each with the manual's contents beside its text.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROOT } from '../root.mjs';
import { listedPages, pagePath, renderMarkdown } from './markdown.mjs';

function toNavigation(name, title, links) {
  const items = links.map(
    ({ href, label, isCurrent }) => `<li><a href="${href}"${isCurrent ? ' aria-current="page"' : ''}>${label}</a></li>`,
  );
  return items.length
    ? `<nav class="${name}" aria-label="${title}"><p>${title}</p><ul>\n${items.join('\n')}\n</ul></nav>`
    : '';
}

/** `path` is that of the Markdown file, and `pages` are all that the manual has. */
function toPage(path, text, pages) {
  const top = '../'.repeat(path.split('/').length);
  const { title, sections, html } = renderMarkdown(text);
  const pageLinks = pages.map((page) => ({
    href: `${top}manual/${pagePath(page.path)}`,
    label: page.label,
    isCurrent: page.path === path,
  }));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${path === 'README.md' ? '' : `${title} · `}picture-filter manual</title>
<link rel="icon" href="${top}demo/playground/icon.svg">
<link rel="stylesheet" href="${top}demo/playground/theme.css">
<link rel="stylesheet" href="${top}demo/manual.css">
<header><nav aria-label="Site">
<a href="${top}manual/index.html">Manual</a>
<a href="#page-contents">Contents</a>
<a href="${top}demo/index.html">Playground</a>
</nav></header>
<div class="columns">
<main>${html}</main>
<div id="page-contents">
${toNavigation('sections', 'On this page', sections)}
${toNavigation('pages', 'All pages', pageLinks)}
</div>
</div>
</html>
`;
}

/** Resolves to a Map from each path under `/manual/` to its body. */
export async function manualFiles() {
  const docs = (await readdir(join(ROOT, 'docs'), { recursive: true })).map(
    (name) => `docs/${name.replaceAll('\\', '/')}`,
  );
  const readme = await readFile(join(ROOT, 'README.md'), 'utf8');
  const pages = [{ path: 'README.md', label: 'Get started' }, ...listedPages(readme)];
  const files = new Map([['/manual/LICENSE.txt', await readFile(join(ROOT, 'LICENSE'))]]);
  for (const path of ['README.md', ...docs.filter((name) => /\.\w+$/.test(name))]) {
    const body = await readFile(join(ROOT, path));
    files.set(`/manual/${pagePath(path)}`, path.endsWith('.md') ? toPage(path, String(body), pages) : body);
  }
  return files;
}
