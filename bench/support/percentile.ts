/** The least sample that `percent` of the samples do not exceed. */
export function percentile(samples: readonly number[], percent: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil((percent / 100) * sorted.length) - 1)];
}

/** The median, p99 and greatest of some times in milliseconds. */
export function describeMs(samples: readonly number[]): string {
  const [median, p99, most] = [50, 99, 100].map((at) => percentile(samples, at).toFixed(2));
  return `median ${median}, p99 ${p99}, most ${most} ms (${samples.length} samples)`;
}
