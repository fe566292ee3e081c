import { chromeLauncher, puppeteerCore } from '@web/test-runner-chrome';
import { findOnPath } from '../../tools/chromium.mjs';

/** Without these, Firefox calls home while the tests run. */
const QUIET = {
  'app.update.disabledForTesting': true,
  'app.normandy.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'toolkit.telemetry.enabled': false,
};

/** Puppeteer's launch options for an installed Firefox. */
export function firefoxOptions() {
  const executablePath = process.env.FIREFOX_PATH || findOnPath('firefox-esr', 'firefox');
  if (!executablePath) throw new Error('No Firefox was found. Install firefox-esr, or set FIREFOX_PATH.');
  const env = { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' };
  return { browser: 'firefox', executablePath, env, extraPrefsFirefox: QUIET };
}

/** The test runner's launcher for an installed Firefox. */
export function firefoxLauncher() {
  const launcher = chromeLauncher({ puppeteer: puppeteerCore, launchOptions: firefoxOptions() });
  return Object.assign(launcher, { name: 'Firefox' });
}
