import { appendFileSync } from 'node:fs';

/** Adds a run's counts to the file that TEST_TALLY names, from which `.ci/run` takes its last line. */
export function tally(passed, failed) {
  if (process.env.TEST_TALLY) appendFileSync(process.env.TEST_TALLY, `${passed} ${failed}\n`);
}

const testsOf = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : []);

/** The same as a reporter for the test runner. A file that fails outside its tests counts as one failure. */
export function tallyReporter() {
  return {
    stop({ sessions }) {
      for (const session of sessions) {
        const tests = testsOf(session.testResults).filter(({ skipped }) => !skipped);
        const passed = tests.filter((test) => test.passed).length;
        tally(passed, tests.length - passed || Number(!session.passed));
      }
    },
  };
}
