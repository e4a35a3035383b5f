import { existsSync } from 'node:fs';
import path from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe', 'msedge.exe'];

export const NO_BROWSER =
  'The HTML report was not tested in a browser: put Chromium or Chrome on PATH (Debian: apt-get install chromium).';

export const browserPath = (process.env.PATH ?? '')
  .split(path.delimiter)
  .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
  .find((candidate) => existsSync(candidate));
