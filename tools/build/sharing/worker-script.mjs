// This module is part of the built package, and runs on the page.

/** The helpers that ES2015 does not avoid: where the probe of as-function.mjs shows their names, and what they do. */
const HELPERS = [
  // esbuild wraps each function under `keepNames`, and the operand of each `yield*` where it lowers async functions.
  [/([\w$]+)\((\[|function[\s\w$(){},]*)["'`]helperProbe/g, 'value=>value'],
  // Babel and SWC lower the destructuring of arrays for Safari before 14.1.
  [
    /([\w$]+)\([\w$]+\.concat\(["'`]listProbe|listProbe["'`]\),\s*[\w$]+\s*=\s*([\w$]+)\(/g,
    '(items,count)=>{if(Array.isArray(items))return items;const list=[];for(const item of items)if(list.push(item)===count)break;return list}',
  ],
];

const PROBE_WORDS = ['helperProbe', 'listProbe'];
/** No pattern reaches further past those words. */
const PROBE_END_LENGTH = 1000;

const WARNING =
  'picture-filter runs on the main thread, as a build tool has rewritten its code. Exclude it from transpiling, or set workerUrl.';

/** A statement that runs a shared function in the worker, with those helpers. */
function runInWorker([file, run]) {
  const text = String(run);
  // The probe opens the function, and searching all the rest would take each page 2 ms.
  const opening = text.slice(0, Math.max(...PROBE_WORDS.map((word) => text.lastIndexOf(word))) + PROBE_END_LENGTH);
  const helpers = HELPERS.flatMap(([call, code]) =>
    Array.from(opening.matchAll(call), ([, name, orName]) => `${name ?? orName}=${code}`),
  );
  // A browser compiles a function in parentheses at once, and would otherwise read all its text twice.
  return `layers["${file}"]=(function(${helpers}){return(${text})})()({},load);`;
}

/**
 * The worker's script. `layers` holds the shared functions by the names of their files, and `entry` is the text of
 * the worker's own function. An error at the start reaches the page, which then does the work itself.
 */
export function workerScript(layers, entry) {
  const statements = Object.entries(layers).map(runInWorker).join('');
  return `"use strict";try{const layers={},load=file=>layers[file];${statements}(${entry})({},load)}catch(error){console.warn("${WARNING}",String(error));throw error}`;
}
