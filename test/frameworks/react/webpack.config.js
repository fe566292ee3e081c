const jsx = { rules: [{ test: /\.tsx$/, loader: 'esbuild-loader' }] };

export default [
  { mode: 'production', module: jsx, entry: { main: './main.tsx' }, performance: false },
  // React reports a mismatch in hydration only in development.
  { mode: 'development', module: jsx, entry: { hydrate: './hydrate.tsx' } },
  { mode: 'development', module: jsx, entry: './server.tsx', target: 'node', output: { filename: 'server.cjs' } },
];
