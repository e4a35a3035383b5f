import type { Type } from '../../symbols/model.js';

/** What an array of any rank holds; any other type itself. */
export const elementOf = (type: Type): Type => (type.kind === 'array' ? elementOf(type.of!) : type);
