import { renderToString } from 'react-dom/server';
import { Hero } from './Hero.tsx';

const head = '<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="picture-filter.css">';
console.log(`${head}<div id="app">${renderToString(<Hero />)}</div><script async src="/hero.js"></script>`);
