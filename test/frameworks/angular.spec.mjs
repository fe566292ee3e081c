import { test } from 'node:test';
import { drive, serve } from './support/drive.mjs';
import { Project } from './support/project.mjs';

test('an Angular app works when built with strict templates', async (context) => {
  const project = new Project();
  await project.setUp('angular');
  await project.tool('ng', 'build');
  await drive(context, await serve(context, project.subfolder('dist')));
});
