// webpack is held at 5.113.0: under 5.114.1, a minified React 19.3.1 app renders nothing, with or without this package.
const jsx = { rules: [{ test: /\.tsx$/, loader: 'esbuild-loader' }] };

export default [
  { mode: 'production', module: jsx, entry: { main: './main.tsx' }, performance: false },
  // React reports a mismatch in hydration only in development.
  { mode: 'development', module: jsx, entry: { hydrate: './hydrate.tsx', hero: './hydrate-hero.tsx' } },
  {
    mode: 'development',
    module: jsx,
    entry: { server: './server.tsx', 'hero-server': './hero-server.tsx' },
    target: 'node',
    output: { filename: '[name].cjs' },
  },
];
