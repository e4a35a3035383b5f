// What names say by convention. They decide what is looked at or reported, never that a fix is safe.

/** Functions that return a new object. */
export const FACTORY_LIKE = /^(?:create|new|make|clone|build|load|parse|open)/;

/** Routines that keep their argument. */
export const KEEPER_LIKE =
  /^(?:add|insert|append|push|put|enqueue|register|attach|install|store|set[a-z]|post|queue|schedule)/;
