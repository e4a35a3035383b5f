import type { Library } from '../schema.js';
import { classes } from './classes.js';
import { concurrency } from './concurrency.js';
import { contnrs } from './contnrs.js';
import { generics } from './generics.js';
import { json } from './json.js';
import { storage } from './storage.js';
import { system } from './system.js';
import { sysUtils } from './sysutils.js';
import { values } from './values.js';
import { windows } from './windows.js';
import { xml } from './xml.js';

export const libraries: readonly Library[] = [
  system,
  sysUtils,
  classes,
  contnrs,
  ...concurrency,
  ...generics,
  ...json,
  ...storage,
  ...values,
  ...windows,
  ...xml,
];
