import { createHash } from 'node:crypto';
import type { Report } from '../model.js';
import { runPage } from './browser/app.js';
import { cardMaker } from './browser/card.js';
import { codeTableMaker } from './browser/code-table.js';
import { elementMaker } from './browser/dom.js';
import { collectPageData } from './collect.js';
import { STYLE } from './style.js';

/** Each function travels as its own source text, so it may use its parameters and nothing else from its module. */
const SCRIPT = ascii(`
const data = JSON.parse(document.getElementById('data').textContent);
const make = (${elementMaker})(document);
const codeTable = (${codeTableMaker})(make, data);
(${runPage})(document, make, data, (${cardMaker})(make, data, codeTable));
`).replaceAll('\r', '');

export function renderHtml(report: Report): string {
  const data = ascii(JSON.stringify(collectPageData(report))).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hash(SCRIPT)}; style-src ${hash(STYLE)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>pasfix report</title>
<style>${STYLE}</style>
</head>
<body>
<header><h1>pas<span>fix</span></h1><p id="overview"></p></header>
<nav id="facets" aria-label="Totals and filters"></nav>
<main>
<noscript>This report needs JavaScript. It loads nothing from the network.</noscript>
<div class="toolbar">
<input id="search" type="search" aria-label="Search findings" placeholder="Search files, routines and messages ( / )" autocomplete="off">
<label><input id="hide-indentation" type="checkbox" checked> Hide indentation changes</label>
<p id="status" role="status"></p>
</div>
<details id="skipped" hidden></details>
<div id="findings"></div>
<button id="more" type="button" hidden>Show more</button>
</main>
<script id="data" type="application/json">${data}</script>
<script type="module">${SCRIPT}</script>
</body>
</html>
`;
}

/** Windows PowerShell re-encodes redirected output, which only ASCII survives. */
function ascii(code: string): string {
  return code.replace(/[\u007f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function hash(content: string): string {
  return `'sha256-${createHash('sha256').update(content).digest('base64')}'`;
}
