import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import { Project } from './support/project.mjs';
import { testUnderVite } from './support/vite.mjs';

describe('a Vue app', () => {
  const project = new Project();
  before(() => project.setUp('vue'));

  test('has its templates checked through picture-filter/vue', async () =>
    assert.equal(await project.tool('vue-tsc'), ''));
  testUnderVite(project);
});
