/** Numbers from 0 to 1 that are the same in every run, for tests and benchmarks. */
export function seeded(seed: number): () => number {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}
