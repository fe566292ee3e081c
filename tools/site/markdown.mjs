// Turns one Markdown file of the manual into HTML, and finds its title and its sections.
import { Marked, Renderer } from 'marked';

/** Where a Markdown file lies among the manual's pages. */
export const pagePath = (path) => path.replace('README.md', 'index.md').replace(/\.md(?=$|#)/, '.html');

/** The manual lies a folder deeper than the Markdown, while the demo stays where it is. */
function linkOnSite(href) {
  return pagePath(href)
    .replace(/^LICENSE$/, 'LICENSE.txt')
    .replace(/^\.\.\/demo\//, '../../demo/');
}

/** A heading's anchor, as links within the Markdown expect it. */
export function anchorOf(title) {
  return title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
}

const escapeHtml = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const withoutTags = (html) => html.replace(/<[^>]*>/g, '');

/** A row of links such as "Crop · Flip · Resize". It is the contents of a Markdown file, and a web page has its own. */
function isContentsRow({ type, tokens }) {
  return (
    type === 'paragraph' &&
    tokens.length > 1 &&
    tokens.every((token) => token.type === 'link' || token.raw.trim() === '·')
  );
}

const markdown = new Marked({
  renderer: {
    heading({ depth, text, tokens }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },

    link(token) {
      const href = URL.canParse(token.href) ? token.href : linkOnSite(token.href);
      return Renderer.prototype.link.call(this, { ...token, href });
    },

    /** Each line knows its indentation, so that it can wrap under its own start. */
    code({ text }) {
      const lines = text
        .split('\n')
        .map((line) => `<span style="--indent: ${/^ */.exec(line)[0].length}">${escapeHtml(line)}\n</span>`);
      return `<pre><code>${lines.join('')}</code></pre>\n`;
    },

    /** Each cell names its column, since a phone shows the cells of a row one below the other. */
    table({ header, rows }) {
      const htmlOf = ({ tokens }) => this.parser.parseInline(tokens);
      const titles = header.map(htmlOf);
      const head = titles.map((title) => (title ? `<th>${title}</th>` : '<td></td>'));
      const toCell = (cell, column) => `<td data-column="${withoutTags(titles[column])}">${htmlOf(cell)}</td>`;
      const body = rows.map((row) => `<tr>${row.map(toCell).join('')}</tr>\n`);
      return `<table>\n<thead><tr>${head.join('')}</tr></thead>\n<tbody>\n${body.join('')}</tbody>\n</table>\n`;
    },
  },
});

/** Gives `{ title, sections, html }`. The title has no markup, and a section is `{ href, label }`. */
export function renderMarkdown(text) {
  const tokens = markdown.lexer(text).filter((token) => !isContentsRow(token));
  const headings = (level) => tokens.filter(({ type, depth }) => type === 'heading' && depth === level);
  return {
    title: withoutTags(markdown.parseInline(headings(1)[0].text)),
    sections: headings(2).map(({ text }) => ({ href: `#${anchorOf(text)}`, label: markdown.parseInline(text) })),
    html: markdown.parser(tokens),
  };
}

/** The pages that the README's table lists, in its order, each as `{ path, label }`. */
export function listedPages(readme) {
  return [...readme.matchAll(/^\| \[(.+?)\]\((docs\/[\w-]+\.md)\) \|/gm)].map(([, label, path]) => ({
    path,
    label: markdown.parseInline(label),
  }));
}
