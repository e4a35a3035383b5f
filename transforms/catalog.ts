import { anonymousInstance } from './anonymous-instance.js';
import { missingFree } from './missing-free.js';
import { nilInit } from './nil-init.js';
import { preferFree } from './prefer-free.js';
import { protectResult } from './protect-result.js';
import { redundantAssigned } from './redundant-assigned.js';
import type { Rule } from './rule.js';
import { wrapResourcePair } from './wrap-resource-pair.js';
import { wrapTryFinally } from './wrap-try-finally.js';

export const catalog: readonly Rule[] = [
  wrapTryFinally,
  nilInit,
  redundantAssigned,
  protectResult,
  missingFree,
  anonymousInstance,
  preferFree,
  wrapResourcePair,
];
