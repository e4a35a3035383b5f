import { setFlagsFromString } from 'node:v8';

// Each must be safe to change in a running process. `--max-inlined-bytecode-size` is not: V8 aborts if it changes
// while a function is being optimised.
const FLAGS = [
  // Optimising the grammar's huge lexer takes longer than all the parsing, and Node waits for it before it exits.
  '--no-wasm-dynamic-tiering',
  '--no-wasm-tier-up',
  // The time is spread over many functions, so deep inlining and loop peeling cost the optimiser more than it saves.
  '--max-inlined-bytecode-size-cumulative=120',
  '--no-polymorphic-inlining',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
  // The same code makes trees that die at once and outlines that last, so no guess about its objects is right.
  '--no-allocation-site-pretenuring',
  // The workers already keep the cores busy.
  '--no-parallel-scavenge',
  // By default a heap may grow fourfold between collections.
  '--heap-growing-percent=60',
];

// Node 20 has no middle tier, and optimises thousands of functions that never repay it. Later V8s lack the flag.
const FLAGS_OF_V8_11_3 = ['--interrupt-budget=250000'];

/** V8's flags hold for the whole process, so the API leaves them alone. Call it before any code is hot. */
export function tuneRuntime(): void {
  for (const flag of process.versions.v8.startsWith('11.3.') ? [...FLAGS, ...FLAGS_OF_V8_11_3] : FLAGS)
    setFlagsFromString(flag);
}
