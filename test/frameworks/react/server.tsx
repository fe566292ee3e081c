import { renderToString } from 'react-dom/server';
import { App } from './App.tsx';

console.log(`<!doctype html><div id="app">${renderToString(<App />)}</div><script src="/hydrate.js"></script>`);
