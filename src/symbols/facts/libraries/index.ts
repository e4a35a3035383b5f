import type { Library } from '../schema.js';
import { classes } from './classes.js';
import { contnrs } from './contnrs.js';
import { system } from './system.js';
import { sysUtils } from './sysutils.js';

export const libraries: readonly Library[] = [system, sysUtils, classes, contnrs];
