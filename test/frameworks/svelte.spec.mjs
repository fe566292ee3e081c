import { before, describe } from 'node:test';
import { Project } from './support/project.mjs';
import { testUnderVite } from './support/vite.mjs';

describe('a Svelte app', () => {
  const project = new Project();
  before(() => project.setUp('svelte'));

  testUnderVite(project);
});
